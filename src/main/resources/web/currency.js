// A document has no currency. The page guesses a sign to show, which the form can change.

const BY_ZONE = [
  [/^Europe\/London/, '£'],
  [/^Europe\/(Oslo|Stockholm|Copenhagen)/, 'kr'],
  [/^Europe\/Zurich/, 'CHF'],
  [/^Europe\/(Amsterdam|Athens|Berlin|Bratislava|Brussels|Dublin|Helsinki|Lisbon|Ljubljana|Luxembourg|Madrid|Paris|Riga|Rome|Tallinn|Vienna|Vilnius|Zagreb)/, '€'],
  [/^(Australia\/|Pacific\/Auckland|America\/(Chicago|Denver|Los_Angeles|New_York|Phoenix|Toronto|Vancouver))/, '$'],
];

/** The sign in the document's own prices, or else its time zone's; otherwise none. */
export function currencyOf(text, zone) {
  return text.match(/[£€]|\$(?!schema)/)?.[0] ?? (/\dp\b/.test(text) ? '£' : BY_ZONE.find(([pattern]) => pattern.test(zone))?.[1] ?? '');
}
