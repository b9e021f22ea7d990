package dev.gridplan.output.layout;

import static dev.gridplan.output.layout.Content.INTEGER;
import static dev.gridplan.output.layout.Content.NUMBER;
import static dev.gridplan.output.layout.Content.TEXT;

import dev.gridplan.output.layout.Content.Layout;
import dev.gridplan.result.Issue;

/** The fields of a warning or an error. */
final class IssueLayout {
  private static final Layout<Issue.Limit> LIMIT =
      Layout.<Issue.Limit>of("binding_limit", "A limit that stands in the way.")
          .with("element", TEXT, Issue.Limit::element, "The element or policy.")
          .with("field", TEXT, Issue.Limit::field, "The field that sets it.")
          .with("path", TEXT, Issue.Limit::path, "That field's JSON Pointer.")
          .maybe("value", NUMBER, Issue.Limit::value, "For a limit on power, its kW.");

  private static final Layout<Issue.Shortfall> SHORTFALL =
      Layout.<Issue.Shortfall>of("shortfall", "")
          .with(
              "element",
              TEXT,
              Issue.Shortfall::element,
              "Where there is no plan: the element at which that shows.")
          .with(
              "period",
              INTEGER,
              Issue.Shortfall::period,
              "The first period that falls short, from 0.")
          .with("last_period", INTEGER, Issue.Shortfall::lastPeriod, "The last such period.")
          .maybe("time", TEXT, Issue.Shortfall::time, "When it first falls short.")
          .maybe("amount", NUMBER, Issue.Shortfall::amount, "The most by which it falls short.")
          .maybe(
              "unit",
              TEXT,
              where -> where.amount() == null ? null : where.unit(),
              "The unit of `amount`.")
          .maybe(
              "limits",
              new Content.ListOf(LIMIT),
              Issue.Shortfall::limits,
              "The limits that bind.");

  static final Layout<Issue> ISSUE =
      Layout.<Issue>of("issue", "An error or a warning.")
          .with("code", TEXT, Issue::code, "What kind it is.")
          .with("path", TEXT, Issue::path, "A JSON Pointer into the request.")
          .with("message", TEXT, Issue::message, "What is wrong, and how to mend it.")
          .including(SHORTFALL, Issue::shortfall);

  private IssueLayout() {}
}
