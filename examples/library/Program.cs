// Runs a scenario in this process, prints its figures, and writes its files. docs/library.md says how to build it.
using FreightMarket;

if (args is not [var scenario, var folder])
{
    Console.Error.WriteLine("usage: Sample SCENARIO FOLDER");
    return 2;
}

try
{
    var result = await Simulation.Load(scenario).RunAsync(progress => Console.Error.WriteLine(progress));
    foreach (var warning in result.Warnings)
    {
        Console.Error.WriteLine($"warning: {warning}");
    }

    foreach (var (name, value) in result.Figures)
    {
        Console.WriteLine($"{name}: {value:N2}");
    }

    result.WriteFiles(folder);
    return 0;
}
catch (ScenarioException refused)
{
    Console.Error.WriteLine(refused.Message);
    return 2;
}
