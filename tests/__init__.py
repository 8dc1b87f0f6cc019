from manualgen.cli import tune

tune()  # as the command does, and before numpy is imported
