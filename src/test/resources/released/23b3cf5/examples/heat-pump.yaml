# One heat pump warms the house and the hot water, ahead of the dear evening.
horizon: {start: "2026-01-14 00:00", time_zone: Europe/Amsterdam, hours: 24, minutes: 30}
options: {baseline: true}
elements:
  - type: grid
    name: grid
    import_price:
      daily: [{from: "00:00", value: 0.2}, {from: "07:00", value: 0.34}, {from: "11:00", value: 0.24}, {from: "17:00", value: 0.46}, {from: "21:00", value: 0.28}]
  - {type: load, name: house, forecast: 9 kWh/day}
  - type: heat_store
    name: rooms
    heat_capacity: 8
    loss: 0.18
    initial_temperature: 20
    min_temperature:
      daily: [{from: 7am, to: 11pm, value: 20}, {value: 18}]
    max_temperature: 22
    ambient_temperature: &outside
      daily: [{from: "00:00", value: -1}, {from: "10:00", value: 5}, {from: "17:00", value: 2}]
    gains: 0.4
    salvage_value: 0.06
  - type: heat_store
    name: tank
    litres: 250
    loss: 0.002
    initial_temperature: 50
    min_temperature: 45
    max_temperature: 58
    demand:
      daily: [{from: 7am, to: 8am, value: 2.5}, {from: 7pm, to: 9pm, value: 1.5}]
    salvage_value: 0.07
  - type: heat_pump
    name: pump
    max_power: 3
    heats:
      - {store: tank, cop: {carnot_share: 0.45, supply_temperature: 58, source_temperature: *outside}}
      - {store: rooms, cop: {carnot_share: 0.45, supply_temperature: 35, source_temperature: *outside}}
