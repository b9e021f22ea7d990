blueprint:
  name: Steer a battery with Gridplan
  description: >-
    Plans every five minutes and steers the inverter by the plan's control band. It falls back to self-consumption when
    there is no plan, when a price has no future, when the advice runs out and after a restart. It needs rest_command.gridplan.
  domain: automation
  homeassistant:
    min_version: 2025.6.0
  input:
    forecasts:
      name: Prices, sun and load
      input:
        import_entities:
          name: Import price
          description: Entities with a price forecast, such as today's and tomorrow's.
          selector: {entity: {multiple: true}}
        import_fee:
          name: Fee on import
          description: Added to each kWh, with its VAT. Leave it at 0 if the entities already have it.
          default: 0
          selector: {number: {min: -1000, max: 1000, step: any, mode: box}}
        export_entities:
          name: Export price
          description: Leave it empty for a fixed price.
          default: []
          selector: {entity: {multiple: true}}
        export_scale:
          name: Factor on the export price
          description: To take out VAT that the entities include, such as 0.8 for 25%.
          default: 1
          selector: {number: {min: 0, max: 10, step: any, mode: box}}
        export_fee:
          name: Fixed export price
          description: Added to each kWh.
          default: 0
          selector: {number: {min: -1000, max: 1000, step: any, mode: box}}
        solar_entities:
          name: Solar forecast
          description: Today's and tomorrow's. Leave it empty for no solar.
          default: []
          selector: {entity: {multiple: true}}
        solar_power:
          name: Solar power now
          default: ""
          selector: {entity: {filter: {domain: sensor, device_class: power}}}
        load_power:
          name: The home's power
          description: Without the battery, or anything else that Gridplan plans. It needs long-term statistics.
          selector: {entity: {filter: {domain: sensor, device_class: power}}}
    site:
      name: The battery and the grid
      input:
        battery_level:
          name: Battery level
          selector: {entity: {filter: {domain: sensor}}}
        capacity:
          name: Capacity
          selector: {number: {min: 0.1, max: 1000, step: any, mode: box, unit_of_measurement: kWh}}
        power:
          name: Most charge and discharge power
          selector: {number: {min: 0.1, max: 1000, step: any, mode: box, unit_of_measurement: kW}}
        reserve:
          name: Lowest level
          default: 10
          selector: {number: {min: 0, max: 100, unit_of_measurement: "%"}}
        efficiency:
          name: Efficiency each way
          default: 95
          selector: {number: {min: 50, max: 100, unit_of_measurement: "%"}}
        salvage_value:
          name: Worth of a kWh left after a day and a half
          description: Leave it at 0, and Gridplan judges it from your prices, load and sun.
          default: 0
          selector: {number: {min: 0, max: 1000, step: any, mode: box}}
        import_limit:
          name: Import limit
          selector: {number: {min: 1, max: 1000, step: any, mode: box, unit_of_measurement: kW}}
        export_limit:
          name: Export limit
          selector: {number: {min: 0, max: 1000, step: any, mode: box, unit_of_measurement: kW}}
        more_elements:
          name: More elements
          description: A template that gives a list of them, such as a car. Their advice is in the gridplan_result event.
          default: "{{ [] }}"
          selector: {template: {}}
    inverter:
      name: The inverter
      description: Each action can use import_cap, export_cap and solar_limit (none if there is no limit). All are in kW.
      input:
        self_consumption:
          name: Self-consumption
          description: Charge at up to charge_limit, and discharge at up to discharge_limit. It must undo both other actions.
          selector: {action: {}}
        force_charge:
          name: Force charge
          description: Charge at forced_power.
          selector: {action: {}}
        force_discharge:
          name: Force discharge
          description: Discharge at forced_power.
          selector: {action: {}}

# Each run watches its own advice until a later run replaces it, so a run that breaks cannot leave the inverter forced.
mode: parallel
max: 5

triggers:
  - trigger: time_pattern
    minutes: /5
  - trigger: homeassistant
    event: start
    id: start

variables:
  import_entities: !input import_entities
  export_entities: !input export_entities
  solar_entities: !input solar_entities
  import_fee: !input import_fee
  export_scale: !input export_scale
  export_fee: !input export_fee
  solar_power: !input solar_power
  load_power: !input load_power
  battery_level: !input battery_level
  capacity: !input capacity
  power: !input power
  reserve: !input reserve
  efficiency: !input efficiency
  salvage_value: !input salvage_value
  import_limit: !input import_limit
  export_limit: !input export_limit

actions:
  - if: "{{ trigger is defined and trigger.id | default('') == 'start' }}"
    then: &fall_back
      - variables:
          charge_limit: "{{ power }}"
          discharge_limit: "{{ power }}"
          import_cap: "{{ import_limit }}"
          export_cap: "{{ export_limit }}"
          solar_limit: "{{ none }}"
      - sequence: !input self_consumption
  - action: recorder.get_statistics
    continue_on_error: true
    response_variable: statistics
    data:
      statistic_ids: ["{{ load_power }}"]
      start_time: "{{ (now() - timedelta(days=28)).isoformat() }}"
      period: hour
      types: [mean]
      units: {power: kW}
  - variables:
      more_elements: !input more_elements
      # Attributes can hold datetimes, which to_json refuses, so each state is copied with those as text.
      entities: >-
        {% macro plain(value) -%}
          {% if value is mapping %}{ {% for key, item in value.items() %}{{ key | string | to_json }}: {{ plain(item) }},{% endfor %} }
          {%- elif value is none or value is number %}{{ value }}
          {%- elif value is iterable and value is not string %}[{% for item in value %}{{ plain(item) }},{% endfor %}]
          {%- else %}{{ value | string | to_json }}{% endif %}
        {%- endmacro %}
        { {% for id in import_entities + export_entities + solar_entities + [load_power, battery_level, solar_power] if id %}
          "{{ id }}": {{ plain({'entity_id': id, 'state': states(id),
                               'attributes': states[id].attributes if states[id] else {},
                               'last_updated': states[id].last_updated if states[id] else none}) }},
        {% endfor %} }
  - variables:
      elements: >-
        {% set found = namespace(buy=[], sell=[], sun=[], load=[]) %}
        {# The recorder keeps each call, so the history goes as bare numbers, with none for an hour that it lacks. #}
        {% set rows = (statistics | default({})).get('statistics', {}).get(load_power, []) %}
        {% for row in rows if row.get('mean') is number %}
          {% set hour = ((as_timestamp(row['start']) - as_timestamp(rows[0]['start'])) / 3600) | round | int %}
          {% set found.load = found.load + [none] * (hour - found.load | length) + [row['mean'] | round(3)] %}
        {% endfor %}
        {% for id in import_entities %}{% set found.buy = found.buy + [entities[id]] %}{% endfor %}
        {% for id in export_entities %}{% set found.sell = found.sell + [entities[id]] %}{% endfor %}
        {% for id in solar_entities %}{% set found.sun = found.sun + [entities[id]] %}{% endfor %}
        {% set sun = dict({'entity': found.sun, 'beyond': 'repeat_daily'}, **({'now': {'entity': entities[solar_power]}} if solar_power else {})) %}
        {{ [
          {'type': 'grid', 'name': 'grid', 'import_limit': import_limit, 'export_limit': export_limit,
           'import_price': {'sum': [{'entity': found.buy, 'beyond': 'repeat_daily'}, import_fee]},
           'export_price': {'sum': [{'entity': found.sell, 'beyond': 'repeat_daily', 'scale': export_scale}, export_fee]} if found.sell else export_fee},
          {'type': 'load', 'name': 'house',
           'forecast': {'history': {'start': (rows[0]['start'] if rows else now()) | string, 'minutes': 60, 'values': found.load, 'unit': 'kW'},
                        'now': {'entity': entities[load_power]}}},
          {'type': 'battery', 'name': 'battery', 'capacity': capacity, 'initial_charge_percentage': {'entity': entities[battery_level]},
           'min_charge_percentage': reserve, 'efficiency': efficiency, 'max_charge_power': power, 'max_discharge_power': power,
           'salvage_value': salvage_value or 'auto'},
        ] + ([{'type': 'solar', 'name': 'roof', 'forecast': sun}] if found.sun else []) + more_elements }}
  - action: rest_command.gridplan
    continue_on_error: true
    response_variable: reply
    data:
      problem:
        horizon:
          start: "{{ now().replace(second=0, microsecond=0).isoformat() }}"
          time_zone: "{{ now().tzinfo | string }}"
          periods:
            # Five-minute periods up to a quarter hour, so that the later ones match the prices.
            - count: "{{ 6 - now().minute % 15 // 5 }}"
              minutes: 5
            - count: 142
              minutes: 15
        elements: "{{ elements }}"
        options: {best_effort: true, outputs: {periods: 1}}
  - variables:
      answer: >-
        {{ reply['content'] if reply is defined and reply['content'] is mapping and 'status' in reply['content']
           else {'status': 'no_answer', 'errors': [], 'warnings': []} }}
      # A sensor that holds only the present price would be planned on as if it lasted for ever.
      no_future: >-
        {{ answer['warnings'] | selectattr('code', 'eq', 'present_value_only') | selectattr('path', 'in',
           ['/elements/0/import_price/sum/0', '/elements/0/export_price/sum/0']) | list }}
      result: "{{ {'status': 'price_has_no_future', 'errors': no_future, 'warnings': []} if no_future else answer }}"
  - event: gridplan_result
    event_data:
      result: "{{ result }}"
  - if: "{{ 'elements' not in result }}"
    then: *fall_back
    else:
      - variables:
          control: "{{ result['elements']['battery']['now']['control'] }}"
          charge_limit: "{{ [control['max_power'], 0] | max }}"
          discharge_limit: "{{ [-control['min_power'], 0] | max }}"
          forced_power: "{{ [control['min_power'], -control['max_power'], 0] | max }}"
          import_cap: "{{ result['elements']['grid']['now']['import_cap'] }}"
          export_cap: "{{ result['elements']['grid']['now']['export_cap'] }}"
          solar_limit: "{{ result['elements']['roof']['now'].get('power_limit') if 'roof' in result['elements'] else none }}"
      - choose:
          - conditions: "{{ control['mode'] == 'force_charge' }}"
            sequence: !input force_charge
          - conditions: "{{ control['mode'] == 'force_discharge' }}"
            sequence: !input force_discharge
        default: !input self_consumption
        continue_on_error: true
      - wait_for_trigger:
          - trigger: event
            event_type: gridplan_result
        timeout: {minutes: 7}
      - if: "{{ wait.trigger is none }}"
        then:
          - event: gridplan_result
            event_data:
              result: {status: stale, errors: [], warnings: []}
          - sequence: *fall_back
