# The jobs' environment under `snakemake --sdm conda`. Snakemake copies this file, so it cannot
# point to requirements.txt; a test checks that the two agree. The libraries come through pip,
# so that this environment and ./run have the same pins.
channels: [conda-forge]
dependencies:
  - python=3.11
  - pip
  - pip:
      - antlr4-python3-runtime==4.13.2
      - asteval==1.0.10
      - charset-normalizer==3.5.3
      - contourpy==1.3.3
      - cycler==0.12.1
      - dill==0.4.1
      - et_xmlfile==2.0.0
      - fonttools==4.69.1
      - Jinja2==3.1.6
      - kiwisolver==1.5.1
      - latex2mathml==3.81.1
      - lmfit==1.3.4
      - markdown-it-py==4.4.0
      - MarkupSafe==3.0.4
      - math-core==0.9.0
      - matplotlib==3.11.2
      - mdurl==0.1.2
      - mpmath==1.4.1
      - numpy==2.4.6
      - openpyxl==3.1.5
      - openqasm3==1.0.2
      - packaging==25.0
      - pandas==3.1.2
      - pillow==13.0.0
      - psutil==7.2.2
      - pyparsing==3.3.4
      - python-dateutil==2.9.0.post0
      - PyYAML==6.0.5
      - qiskit==2.6.3
      - qiskit-aer==0.18.4
      - qiskit-qasm3-import==0.6.0
      - rustworkx==0.18.1
      - scipy==1.17.1
      - six==1.17.0
      - stevedore==5.10.0
      - tqdm==4.70.2
      - typing_extensions==4.16.0
      - uncertainties==3.2.3
      - ziafont==0.11
      - ziamath==0.13
