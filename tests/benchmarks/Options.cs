namespace FreightMarket.Benchmarks;

/// <summary>The --name value pairs after the benchmark's name.</summary>
internal sealed class Options(IReadOnlyList<string> arguments)
{
    public string? Text(string name) => arguments.SkipWhile(argument => argument != $"--{name}").ElementAtOrDefault(1);

    public double Number(string name, double otherwise) => Text(name) is { } text ? double.Parse(text) : otherwise;

    public int Whole(string name, int otherwise) => (int)Number(name, otherwise);

    /// <summary>Whether --only leaves this part in.</summary>
    public bool Includes(string part) => Text("only")?.Split(',').Contains(part) ?? true;
}
