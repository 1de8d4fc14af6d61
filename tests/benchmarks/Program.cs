using FreightMarket.Benchmarks;

var benchmarks = typeof(Benchmark)
    .Assembly.GetTypes()
    .Where(type => type.IsSubclassOf(typeof(Benchmark)) && !type.IsAbstract)
    .Select(type => (Benchmark)Activator.CreateInstance(type)!)
    .OrderBy(benchmark => benchmark.Name)
    .ToList();
if (benchmarks.Find(benchmark => benchmark.Name == args.FirstOrDefault()) is not { } chosen)
{
    Console.Error.WriteLine("Usage: dotnet run -c Release --project tests/benchmarks -- NAME [--option value]...");
    foreach (var benchmark in benchmarks)
    {
        Console.Error.WriteLine($"  {benchmark.Name.PadRight(20)}{benchmark.Description}");
    }

    Console.Error.WriteLine("With --tool PATH, each measures that installed tool instead of this build.");
    return 2;
}

var options = new Options(args[1..]);
Cli.Path = Path.GetFullPath(options.Text("tool") ?? Cli.Path);
LongTests.AreOn = true;
try
{
    Console.WriteLine(
        $"{chosen.Name}: FreightMarket {FreightMarket.Silo.Build.Version}, {Environment.ProcessorCount} cores"
    );
    await chosen.Run(options);
    return Environment.ExitCode;
}
catch (FreightMarket.Engine.RunFailedException failure)
{
    Console.Error.WriteLine($"{chosen.Name}: {failure.Message}");
    return 1;
}
catch (InvalidOperationException skipped) when (skipped.Message.StartsWith(Skip.Prefix))
{
    Console.Error.WriteLine($"{chosen.Name} {skipped.Message[Skip.Prefix.Length..]}");
    return 2;
}
