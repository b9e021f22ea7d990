# A car that is home from 18:00 to 07:30, must be 80% full by 07:00, and can feed the house.
version: 1
horizon:
  start: 2026-01-13T17:00:00+01:00
  time_zone: Europe/Berlin
  periods:
    - {count: 48, minutes: 30}
elements:
  - {type: node, name: home}
  - type: grid
    name: grid
    connection: home
    import_price:
      daily:
        - {from: "00:00", value: 0.24}
        - {from: "02:00", value: 0.19}
        - {from: "05:00", value: 0.31}
        - {from: "17:00", value: 0.42}
        - {from: "21:00", value: 0.30}
    export_price: 0.08
    import_limit: 11
  - type: load
    name: house
    connection: home
    forecast:
      daily:
        - {from: "06:00", value: 1.4}
        - {from: "09:00", value: 0.5}
        - {from: "17:00", value: 2.2}
        - {from: "22:30", value: 0.3}
  - type: ev
    name: car
    connection: home
    capacity: 58
    initial_charge_percentage: 45
    min_charge_percentage: 20
    efficiency: 92
    max_charge_power: 11
    min_charge_power: 4.14 # three phases at 6 A
    max_discharge_power: 3.6 # vehicle-to-home
    discharge_to_grid: false
    discharge_cost: 0.05
    salvage_value: 0.2
    available:
      daily:
        - {from: "07:30", value: 0}
        - {from: "18:00", value: 1}
    usage: # the drive to work
      daily:
        - {from: "07:30", value: 9}
        - {from: "08:30", value: 0}
    targets:
      - {time: "07:00", percentage: 80}
options:
  baseline: true
