/** Results for other programs to read: MATLAB files, and VTK geometry for ParaView. */
@NullMarked
package org.spanwise.report.data;

import org.jspecify.annotations.NullMarked;
