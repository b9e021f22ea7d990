# This one has no plan, and the result says why.
version: 1
horizon:
  start: 2026-01-14T01:00:00+01:00
  periods:
    - {count: 8, minutes: 60}
elements:
  - {type: node, name: home}
  - {type: grid, name: grid, connection: home, import_price: 0.3, import_limit: 3}
  - {type: load, name: house, connection: home, forecast: 0.6}
  - type: ev
    name: car
    connection: home
    capacity: 60
    initial_charge_percentage: 40
    max_charge_power: 7.4
    targets:
      - {time: "07:00", percentage: 80}
