from bayescheck.commands.cli import main

main(prog_name="bayescheck")
