package org.spanwise.autodiff.internal.graph;

import java.lang.invoke.MethodHandles;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Turns a listing into a hidden class, which is unloaded with the last kernel that uses it. */
final class Bytecode {
    private static final String NAME = "org/spanwise/autodiff/internal/graph/Compiled";
    private static final String ROUTINE = "org/spanwise/autodiff/internal/graph/Routine";
    private static final String PRIMITIVES = "org/spanwise/autodiff/internal/graph/Primitives";
    private static final String PART = "([D[D[D[[D[D)V";
    private static final int JIT_LIMIT = 8000;
    private static final int FIRST_ESTIMATE = 7500;
    private static final int IN = 0;
    private static final int OUT = 1;
    private static final int DATA = 2;
    private static final int TABLES = 3;
    private static final int SCRATCH = 4;
    private static final int ARGUMENTS = 5;

    private final Listing listing;
    private final Schedule schedule;
    private final MethodVisitor code;
    private final int method;
    private final int[] local;
    private final int[] freeLocals;
    private int freeCount;
    private int locals = ARGUMENTS;
    private int deepest;

    private Bytecode(Listing listing, Schedule schedule, MethodVisitor code, int method, int[] local) {
        this.listing = listing;
        this.schedule = schedule;
        this.code = code;
        this.method = method;
        this.local = local;
        freeLocals = new int[schedule.starts[method + 1] - schedule.starts[method]];
    }

    static Routine load(Listing listing) {
        try {
            return MethodHandles.lookup()
                    .defineHiddenClass(generate(listing), true)
                    .lookupClass()
                    .asSubclass(Routine.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Spanwise generated a kernel that does not load; this is a bug in the library", e);
        }
    }

    /** Makes methods as large as HotSpot will compile, because each cut sends values through memory. */
    static byte[] generate(Listing given) {
        Listing listing = given.withDistinctOutputs();
        byte[] type = null;
        for (int estimate = FIRST_ESTIMATE; type == null; estimate = estimate * 3 / 4) {
            type = generate(listing, new Schedule(listing, estimate));
        }
        return type;
    }

    /** Returns null if a method came out too large. */
    private static byte @Nullable [] generate(Listing listing, Schedule schedule) {
        ClassWriter type = new ClassWriter(0);
        type.visit(Opcodes.V17, Opcodes.ACC_FINAL | Opcodes.ACC_SUPER, NAME, null, ROUTINE, null);
        MethodVisitor constructor = type.visitMethod(0, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, ROUTINE, "<init>", "()V", false);
        constructor.visitInsn(Opcodes.RETURN);
        constructor.visitMaxs(1, 1);

        MethodVisitor run = type.visitMethod(0, "run", "([D[D[D[[D)V", null, null);
        if (schedule.scratchLength == 0) {
            run.visitVarInsn(Opcodes.ALOAD, 1 + OUT);
        } else {
            push(run, schedule.scratchLength);
            run.visitMethodInsn(Opcodes.INVOKESTATIC, ROUTINE, "scratch", "(I)[D", false);
        }
        run.visitVarInsn(Opcodes.ASTORE, 1 + SCRATCH);
        int[] local = new int[listing.size()];
        for (int m = 0; m + 1 < schedule.starts.length; m++) {
            String name = "part".concat(Integer.toString(m)); // The + operator would cost a cold start 30 ms.
            for (int argument = 1; argument <= ARGUMENTS; argument++) {
                run.visitVarInsn(Opcodes.ALOAD, argument);
            }
            run.visitMethodInsn(Opcodes.INVOKESTATIC, NAME, name, PART, false);
            MethodVisitor part = type.visitMethod(Opcodes.ACC_STATIC, name, PART, null, null);
            if (new Bytecode(listing, schedule, part, m, local).body() >= JIT_LIMIT) {
                return null;
            }
        }
        run.visitInsn(Opcodes.RETURN);
        run.visitMaxs(ARGUMENTS, 1 + ARGUMENTS);
        return type.toByteArray();
    }

    /** Writes the method and returns its size. */
    private int body() {
        // One array as both input and output marks an idle call.
        Label work = new Label();
        code.visitVarInsn(Opcodes.ALOAD, IN);
        code.visitVarInsn(Opcodes.ALOAD, OUT);
        code.visitJumpInsn(Opcodes.IF_ACMPNE, work);
        code.visitInsn(Opcodes.RETURN);
        code.visitLabel(work);
        code.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
        // Touching the last entry of each array first lets the JIT drop all the other bounds checks.
        int[] highest = {-1, -1, -1, -1, -1};
        for (int i = schedule.starts[method]; i < schedule.starts[method + 1]; i++) {
            int node = schedule.statements[i];
            noteIndices(node, highest);
            highest[SCRATCH] = Math.max(highest[SCRATCH], schedule.slot[node]);
            highest[OUT] = Math.max(highest[OUT], schedule.output[node]);
        }
        for (int array = 0; array < ARGUMENTS; array++) {
            if (highest[array] >= 0) {
                read(array, highest[array]);
                code.visitInsn(Opcodes.POP2);
            }
        }
        for (int i = schedule.starts[method]; i < schedule.starts[method + 1]; i++) {
            statement(schedule.statements[i]);
        }
        Label end = new Label();
        code.visitLabel(end);
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(deepest + 8, locals);
        return end.getOffset() + 1;
    }

    private void noteIndices(int node, int[] highest) {
        Op op = listing.op(node);
        if (op == Op.INPUT || op == Op.DATA) {
            int array = op == Op.INPUT ? IN : DATA;
            highest[array] = Math.max(highest[array], listing.field(node, 0));
        }
        for (int k = 0; k < op.arity(); k++) {
            int operand = listing.field(node, k);
            if (isInline(operand)) {
                noteIndices(operand, highest);
            } else if (schedule.method[operand] != method) {
                highest[SCRATCH] = Math.max(highest[SCRATCH], schedule.slot[operand]);
            }
        }
    }

    private boolean isInline(int node) {
        return schedule.method[node] < 0;
    }

    private void statement(int node) {
        int out = schedule.output[node];
        int slot = schedule.slot[node];
        if ((out < 0) != (slot < 0) && schedule.localReads[node] == 0) {
            address(out < 0 ? SCRATCH : OUT, Math.max(out, slot));
            expression(node, 2);
            code.visitInsn(Opcodes.DASTORE);
            return;
        }
        expression(node, 0);
        if (freeCount == 0) {
            freeLocals[freeCount++] = locals;
            locals += 2;
        }
        local[node] = schedule.localReads[node] == 0 ? freeLocals[freeCount - 1] : freeLocals[--freeCount];
        code.visitVarInsn(Opcodes.DSTORE, local[node]);
        if (slot >= 0) {
            write(SCRATCH, slot, local[node]);
        }
        if (out >= 0) {
            write(OUT, out, local[node]);
        }
    }

    private void operand(int node, int depth) {
        if (isInline(node)) {
            expression(node, depth);
        } else if (schedule.method[node] != method) {
            read(SCRATCH, schedule.slot[node]);
        } else {
            code.visitVarInsn(Opcodes.DLOAD, local[node]);
            if (--schedule.localReads[node] == 0) {
                freeLocals[freeCount++] = local[node];
            }
        }
    }

    private void expression(int node, int depth) {
        Op op = listing.op(node);
        if (op == Op.NEGATE) {
            code.visitInsn(Opcodes.DCONST_0);
            depth += 2;
        }
        deepest = Math.max(deepest, depth + 2 * op.arity());
        for (int k = 0; k < op.arity(); k++) {
            operand(listing.field(node, k), depth + 2 * k);
        }
        switch (op) {
            case INPUT -> read(IN, listing.field(node, 0));
            case DATA -> read(DATA, listing.field(node, 0));
            case LITERAL -> code.visitLdcInsn(listing.literal(node));
            case ADD -> code.visitInsn(Opcodes.DADD);
            case SUBTRACT, NEGATE -> code.visitInsn(Opcodes.DSUB);
            case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
            case DIVIDE -> code.visitInsn(Opcodes.DDIV);
            case SELECT -> call(PRIMITIVES, op, "(DDD)D");
            case GATE, ATAN2 -> call(PRIMITIVES, op, "(DD)D");
            case DETACH -> {}
            case STEP, ASINH, ACOSH, ATANH -> call(PRIMITIVES, op, "(D)D");
            case BESSEL, ARCTANGENT -> {
                push(code, listing.field(node, 1));
                call(PRIMITIVES, op, "(DI)D");
            }
            case LOCATE, FETCH -> {
                address(TABLES, listing.field(node, 1));
                code.visitInsn(Opcodes.AALOAD);
                if (op == Op.FETCH) {
                    push(code, listing.field(node, 2));
                }
                call(PRIMITIVES, op, op == Op.FETCH ? "(D[DI)D" : "(D[D)D");
            }
            case POW -> call("java/lang/Math", op, "(DD)D");
            default -> call("java/lang/Math", op, "(D)D");
        }
    }

    private void call(String owner, Op op, String descriptor) {
        code.visitMethodInsn(Opcodes.INVOKESTATIC, owner, op.name().toLowerCase(Locale.ROOT), descriptor, false);
    }

    private void read(int array, int index) {
        address(array, index);
        code.visitInsn(Opcodes.DALOAD);
    }

    private void write(int array, int index, int variable) {
        address(array, index);
        code.visitVarInsn(Opcodes.DLOAD, variable);
        code.visitInsn(Opcodes.DASTORE);
    }

    private void address(int array, int index) {
        code.visitVarInsn(Opcodes.ALOAD, array);
        push(code, index);
    }

    /** Builds large integers from parts, because the constant pool holds only 65,535 entries. */
    private static void push(MethodVisitor code, int value) {
        if (value > Short.MAX_VALUE) {
            push(code, value >> 15);
            push(code, 15);
            code.visitInsn(Opcodes.ISHL);
            push(code, value & Short.MAX_VALUE);
            code.visitInsn(Opcodes.IOR);
        } else {
            code.visitIntInsn(value == (byte) value ? Opcodes.BIPUSH : Opcodes.SIPUSH, value);
        }
    }
}
