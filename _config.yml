title: hrvlib
author: The hrvlib contributors
copyright: "2026"
only_build_toc_files: true
# Without ".*", Sphinx would read .venv.
exclude_patterns: [".*", "_build", "**.ipynb_checkpoints"]

# This serves a plain `jupyter-book build .`. `make book` has papermill execute the notebooks.
execute:
  execute_notebooks: force
  timeout: 900
  stderr_output: remove

parse:
  myst_enable_extensions: [amsmath, dollarmath]

# The book is HTML only, and this extension would turn figure numbers back on.
latex:
  use_jupyterbook_latex: false

sphinx:
  config:
    # The whole list, because Jupyter Book's own has sphinx_thebe, which is not used here and
    # throws a script error on every page.
    extensions:
      - hrvlib._book._sphinx
      - jupyter_book
      - myst_nb
      - sphinx.ext.autodoc
      - sphinx.ext.autosummary
      - sphinx.ext.napoleon
      - sphinx.ext.viewcode
      - sphinx_book_theme
      - sphinx_comments
      - sphinx_copybutton
      - sphinx_design
      - sphinx_external_toc
      - sphinx_togglebutton
      - sphinx-mathjax-offline
    autodoc_member_order: bysource
    autodoc_typehints: none
    autosummary_generate: false
    html_static_path: [book/_static]
    html_css_files: [book.css]
    html_theme_options:
      home_page_in_toc: true
      # The menu has two levels, and Sphinx would copy the deeper headings for every page.
      max_navbar_depth: 2
      use_download_button: true
      # Otherwise a second search button gets a bar of its own above every page.
      navbar_persistent: []
    myst_heading_anchors: 3
    myst_heading_slug_func: hrvlib._book._sphinx.anchor
    # The book's own figure numbers would be mistaken for the papers'.
    numfig: false
    napoleon_use_ivar: true
    napoleon_use_rtype: false
    nb_execution_raise_on_error: true
    nb_merge_streams: true
    nb_code_prompt_show: "Show the code"
    nb_code_prompt_hide: "Hide the code"
