using System.CommandLine;
using System.Diagnostics;
using FreightMarket.Input;
using FreightMarket.Input.Network;
using FreightMarket.Model.Network;
using FreightMarket.Reports.Network;
using FreightMarket.Silo.Settings;
using FreightMarket.Silo.Shell;
using FreightMarket.Solvers.Network;
using static FreightMarket.Client.Flags;

namespace FreightMarket.Client.Network;

/// <summary>`assign`: traffic assignment from network files to a flow file, without a silo.</summary>
internal sealed class AssignCommand : ExplainedCommand
{
    private readonly Argument<string> _net = new("NET") { Description = "A TNTP network file, or a GMNS link table." };
    private readonly Argument<string> _trips = new("TRIPS")
    {
        Description = "A TNTP trips file, or a GMNS demand table.",
    };
    private readonly Option<string> _out = Output("FLOWS", "The TNTP flow file to write.");
    private readonly Option<string> _nodes = new("--nodes")
    {
        HelpName = "FILE",
        Description = "A GMNS node table, for zones and centroids.",
    };

    private readonly Option<string> _method = Choice<AssignmentMethod>(
        "--method",
        "How drivers choose; equilibrium by default."
    );
    private readonly Option<string> _lengthUnit = Choice<LengthUnit>(
        "--length-unit",
        "Of a GMNS link table; by default its config's, or km."
    );

    private readonly Option<double?> _gap = Number<double?>(
        "--gap",
        "G",
        "The gap to reach; 1e-10 by default, and 1e-5 for the logit methods.",
        0,
        1
    );

    private readonly Option<double?> _tollFactor = Number<double?>(
        "--toll-factor",
        "F",
        "The cost of a unit of toll; by default the header's, or 0.",
        0,
        Limits.Magnitude
    );

    private readonly Option<double?> _distanceFactor = Number<double?>(
        "--distance-factor",
        "F",
        "The cost of a unit of length; by default the header's, or 0.",
        0,
        Limits.Magnitude
    );

    private readonly Option<double?> _speedKmh = Number<double?>(
        "--speed-kmh",
        "V",
        "The speed of GMNS links that have none.",
        0.001,
        10_000
    );

    private readonly Option<double?> _dispersion = Number<double?>(
        "--dispersion",
        "D",
        "The logit's scale, in the unit of the times; 2 by default.",
        1e-6,
        1e6
    );

    private readonly Option<int?> _iterations = Number<int?>(
        "--iterations",
        "N",
        "Stop after this many, or pass this many days; 2000 and 100 by default.",
        1,
        100_000
    );

    private readonly EncodingOption _encoding = new();

    public AssignCommand()
        : base(
            "assign",
            "Assign trips to a road network, with no silo, and write each link's flow and cost.",
            "freightmarket assign examples/riverside/net.tntp examples/riverside/trips.tntp --out flows.tntp",
            "freightmarket assign ChicagoSketch_net.tntp ChicagoSketch_trips.tntp "
                + "--out flows.tntp --toll-factor 0.02 --distance-factor 0.04",
            "freightmarket assign link.csv demand.csv --nodes node.csv "
                + "--out flows.tntp --method stochastic --dispersion 1.5"
        )
    {
        Add(_net);
        Add(_trips);
        AddOptions(_out, _gap, _tollFactor, _distanceFactor, new SettingOption(ClusterSettings.Threads));
        AddOptions(_method, _dispersion, _iterations, _nodes, _lengthUnit, _speedKmh, _encoding);
        SetAction((parsed, cancellation) => Task.FromResult(Assign(parsed, cancellation)));
    }

    private int Assign(ParseResult parsed, CancellationToken cancellation)
    {
        var path = parsed.GetRequiredValue(_out);
        var threads = ClusterSettings.ReadThreads(SettingOption.ValuesIn(parsed));
        var faults = _encoding.FaultsOf(Name, parsed);
        var travel = NetworkLoader.Load(Settings(parsed), "", faults);
        faults.ThrowIfAny();

        // The other warnings are about coordinates and a TNTP file's units, and flows are the same in any.
        Terminal.Warn(faults.Warnings.Where(warning => warning.Origin.File != Name));
        AtomicFiles.RequireWritable(path, faults.Files);

        var clock = Stopwatch.StartNew();
        var network = AssignmentSolver.Solve(travel, AssignmentSolver.UsualStopRule(travel, cancellation), threads);
        Terminal.Note($"solved in {clock.Elapsed.TotalSeconds:0.000} s");

        AtomicFiles.Write(path, FlowFile.Write(travel.Roads!, network));
        if (UnreachableTrips.Describe(network.Unreachable) is { } lost)
        {
            Terminal.Note($"warning: {lost}");
        }

        if (!network.Converged)
        {
            Terminal.Note(
                $"warning: it stopped at a gap of {Words.Gap(network.Gap)}, "
                    + $"short of {Words.Gap(travel.Assignment!.TargetGap)}"
            );
        }

        Terminal.Say(
            $"Gap {Words.Gap(network.Gap)} after {Words.Count(network.Iterations, "iteration")}; "
                + $"Beckmann objective {network.Objective:0.0000}."
        );
        var written = travel.Roads!.Links.Count(link => !travel.Roads.IsTurn(link));
        Terminal.Say($"Wrote {Words.Count(written, "link")} to {path}.");
        return ExitCode.Done;
    }

    private TravelSettings Settings(ParseResult parsed)
    {
        var usual = AssignmentSettings.Default;
        var assignment = new AssignmentSettings
        {
            Method = Chosen<AssignmentMethod>(parsed.GetValue(_method)) ?? usual.Method,
            Gap = parsed.GetValue(_gap),
            Dispersion = parsed.GetValue(_dispersion) ?? usual.Dispersion,
            MaxIterations = parsed.GetValue(_iterations) ?? usual.MaxIterations,
            Days = parsed.GetValue(_iterations) ?? usual.Days,
        };
        if (assignment.Method == AssignmentMethod.Equilibrium && parsed.GetValue(_dispersion) is not null)
        {
            throw new InputException(
                new Origin(_dispersion.Name),
                "expected only with --method stochastic or day-to-day"
            );
        }

        return new TravelSettings
        {
            Metric = TravelMetric.Network,
            Net = parsed.GetRequiredValue(_net),
            Trips = parsed.GetRequiredValue(_trips),
            Nodes = parsed.GetValue(_nodes),
            LengthUnit = Chosen<LengthUnit>(parsed.GetValue(_lengthUnit)),
            SpeedKmh = parsed.GetValue(_speedKmh),
            TollFactor = parsed.GetValue(_tollFactor),
            DistanceFactor = parsed.GetValue(_distanceFactor),
            Assignment = assignment,
        };
    }
}
