package dev.gridplan.element.model;

import dev.gridplan.element.Element;

/** An element that can be planned. */
public interface Modelled extends Element {
  /** Writes the element's flows and rules into the site's network. */
  ElementModel model(Site site);
}
