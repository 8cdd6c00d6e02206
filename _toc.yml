format: jb-book
root: book/index
parts:
  - caption: I. Steady flow
    chapters:
      - file: chapters/03_pipe_friction
