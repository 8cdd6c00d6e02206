format: jb-book
root: book/index
parts:
  - caption: I. Steady flow
    chapters:
      - file: chapters/02_laminar_flow
      - file: chapters/03_pipe_friction
      - file: chapters/08_pipe_networks
  - caption: IV. Materials and appurtenances
    chapters:
      - file: chapters/18_surge_tanks
  - caption: Reference
    chapters:
      - file: book/notation
      - file: book/references
