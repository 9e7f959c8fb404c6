package org.spanwise.report.internal;

/** The style sheets. The first series colours are those of Okabe and Ito (2008), which colour-blind readers tell apart. */
public final class Styles {
    static final int COLOURS = 8;

    public static final String PLOT = """
            svg.plot{font:13px system-ui,-apple-system,"Segoe UI",Helvetica,Arial,sans-serif}
            .plot .paper{fill:#fff}.plot text{fill:#39424e}.plot .title{font-size:15px;font-weight:600;fill:#151a21}
            .plot .grid{stroke:#e7eaee;fill:none}.plot .minor{opacity:.5}.plot .frame{stroke:#aab2bd;fill:none}
            .plot .series{fill:none;stroke:currentColor;stroke-width:1.8;stroke-linejoin:round}
            .plot .dashed{stroke-dasharray:7 4}.plot .markers{stroke-width:7;stroke-linecap:round}
            .plot .dense{stroke-width:1}.plot .markers.dense{stroke-width:2.5}
            .plot .guide{color:#8c96a3;stroke-width:1;stroke-dasharray:3 3}.plot .note{font-size:11px;fill:#6b7583}
            .plot .caution{font-size:12px;fill:#a34a00}
            .plot .c0{color:#0072b2}.plot .c1{color:#d55e00}.plot .c2{color:#009e73}.plot .c3{color:#cc79a7}
            .plot .c4{color:#e69f00}.plot .c5{color:#56b4e9}.plot .c6{color:#7a5cc6}.plot .c7{color:#4a5260}
            @media screen and (prefers-color-scheme:dark){
            .plot .paper{fill:#1b2028}.plot text{fill:#bcc5d1}.plot .title{fill:#edf1f6}.plot .note{fill:#939eac}
            .plot .caution{fill:#f5a962}
            .plot .grid{stroke:#2b323d}.plot .frame{stroke:#556070}.plot .c0{color:#4aa8ec}.plot .c1{color:#f58a45}
            .plot .c2{color:#35c79c}.plot .c5{color:#a5dcf7}.plot .c6{color:#a78ef0}.plot .c7{color:#d0d6de}}
            """;

    public static final String PAGE = """
            :root{color-scheme:light dark;--page:#f4f6f8;--card:#fff;--ink:#151a21;--soft:#5d6775;--rule:#dfe3e8}
            @media screen and (prefers-color-scheme:dark){
            :root{--page:#11151a;--card:#1b2028;--ink:#edf1f6;--soft:#9ea9b7;--rule:#2f3743}}
            body{margin:0 auto;max-width:1320px;padding:24px 20px 48px;background:var(--page);color:var(--ink);
            font:16px/1.5 system-ui,-apple-system,"Segoe UI",Helvetica,Arial,sans-serif;overflow-wrap:anywhere}
            h1{font-size:28px;margin:8px 0 12px}h2{font-size:20px;margin:32px 0 8px}
            p{max-width:80ch;color:var(--soft);white-space:pre-line}
            .cautions{list-style:none;margin:14px 0;padding:6px 16px;background:var(--card);border:1px solid var(--rule);
            border-left:6px solid #e69f00;border-radius:8px}.cautions li{margin:6px 0}
            .cards,.figures{display:grid;gap:14px;margin:14px 0;align-items:start}
            .cards{grid-template-columns:repeat(auto-fill,minmax(min(100%,480px),1fr))}
            .figures{grid-template-columns:repeat(auto-fill,minmax(200px,1fr))}
            figure,.figures div{margin:0;background:var(--card);border:1px solid var(--rule);border-radius:8px;
            overflow:auto;break-inside:avoid}
            .figures div{padding:10px 14px}dt{color:var(--soft);font-size:14px}dd{margin:0;font-size:22px;font-weight:600}
            dd small{font-size:14px;font-weight:400;color:var(--soft)}svg.plot{display:block;width:100%;height:auto}
            figure.table{max-height:560px;padding:0 16px 12px}figure.wide{grid-column:1/-1}
            table{border-collapse:collapse;width:100%;font-size:14px;font-variant-numeric:tabular-nums;overflow-wrap:normal}
            caption{text-align:left;font-weight:600;font-size:15px;padding:12px 0 6px}
            th,td{padding:5px 10px;text-align:right;border-bottom:1px solid var(--rule)}.text{text-align:left}
            th{position:sticky;top:0;background:var(--card);color:var(--soft)}tbody tr:last-child td{border:0}
            @media print{body{background:none}figure.table{max-height:none}}
            """;

    private Styles() {}
}
