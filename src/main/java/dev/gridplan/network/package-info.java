/**
 * The model layer: nodes, flows, stores and the rules between them. Each part writes its own rows
 * and reads its own results. Columns are kWh per period, so every dual is money per kWh.
 */
@NullMarked
package dev.gridplan.network;

import org.jspecify.annotations.NullMarked;
