/** Nodes, and the inverters and connections between them. */
@NullMarked
package dev.gridplan.device.link;

import org.jspecify.annotations.NullMarked;
