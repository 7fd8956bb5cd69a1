import sys

from pressure.cli import main

sys.exit(main())
