namespace FreightMarket.TestSupport;

/// <summary>What a process did. Its peak memory and CPU time are as last seen, up to 20 ms before it ended.</summary>
internal sealed record Outcome(
    int ExitCode,
    string Output,
    string Errors,
    double Seconds,
    double CpuSeconds,
    double PeakMegabytes
)
{
    public Outcome Succeeded() =>
        ExitCode == 0 ? this : throw new InvalidOperationException($"exit code {ExitCode}:\n{Errors}\n{Output}");
}
