# For conda, Binder and JupyterHub: conda env create -f environment.yml
# The dependencies are listed once, in pyproject.toml.
name: pandeo
channels:
  - conda-forge
dependencies:
  - python=3.12  # Binder does not read a range
  - pip
  - pip:
      - .
