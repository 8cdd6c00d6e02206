format: jb-book
root: book/index
parts:
  - caption: I. Steady flow
    chapters:
      - file: chapters/01_energy_and_grade_lines
      - file: chapters/02_laminar_flow
      - file: chapters/03_pipe_friction
      - file: chapters/04_minor_losses
      - file: chapters/05_gravity_pipelines
      - file: chapters/06_siphons
      - file: chapters/07_pipe_systems
      - file: chapters/08_pipe_networks
      - file: chapters/10_power_and_pumps
  - caption: IV. Materials and appurtenances
    chapters:
      - file: chapters/18_surge_tanks
  - caption: Reference
    chapters:
      - file: book/notation
      - file: book/references
