import sys

from hhl_convergence.cli import main

sys.exit(main())
