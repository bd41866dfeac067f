from sorites.cli.main import main

main()
