title: Pipe Flow
author: the Pipe Flow contributors
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [.venv, .pytest_cache, .mypy_cache, "**/node_modules", _build, "**.ipynb_checkpoints"]

execute:
  execute_notebooks: cache
  timeout: 600
  stderr_output: error

parse:
  myst_enable_extensions: [dollarmath, colon_fence, deflist]

bibtex_bibfiles: [book/references.bib]

sphinx:
  extra_extensions: [pipeflow_nb.display.sphinx_extension]
  config:
    html_math_renderer: katex
    html_context: {default_mode: auto}
    nb_execution_raise_on_error: true
    nb_execution_show_tb: true
    nb_merge_streams: true
    nb_ipywidgets_js: {}
    myst_heading_anchors: 3
    myst_dmath_double_inline: true
