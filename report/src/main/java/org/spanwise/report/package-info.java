/** Results for people to read: plots, tables, HTML reports and a progress bar. */
@NullMarked
package org.spanwise.report;

import org.jspecify.annotations.NullMarked;
