/**
 * Steers a home battery when the load and the sun are uncertain. It works on a small copy of the
 * site, with one meter and one battery, and knows nothing of programs.
 */
@NullMarked
package dev.gridplan.hedge;

import org.jspecify.annotations.NullMarked;
