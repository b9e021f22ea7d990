name: Gridplan
