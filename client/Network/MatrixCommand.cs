using System.CommandLine;
using FreightMarket.Input;
using FreightMarket.Input.Network;
using FreightMarket.Input.Streets.Osm;
using FreightMarket.Model.Network;
using FreightMarket.Reports.Network;
using FreightMarket.Silo.Shell;
using static FreightMarket.Client.Flags;

namespace FreightMarket.Client.Network;

/// <summary>`matrix`: the minutes and km between every two places on a network, without a silo.</summary>
internal sealed class MatrixCommand : ExplainedCommand
{
    private readonly Argument<string> _network = new("NETWORK")
    {
        Description = "An OpenStreetMap file, a TNTP network file, or a GMNS link table.",
    };
    private readonly Argument<string> _places = new("PLACES")
    {
        Description = "A table with id, and lat and lon, x and y, or node.",
    };
    private readonly Option<string> _out = Output(
        "FILE",
        "The CSV file to write, with from, to, minutes and km; or an OMX file, if it ends in .omx."
    );
    private readonly Option<string> _vehicle = Choice<VehicleKind>(
        "--vehicle",
        "On OpenStreetMap, whose rules hold; a truck's by default."
    );
    private readonly Option<string> _delays = Choice<MapDelays>(
        "--delays",
        "On OpenStreetMap, whether signals, junctions and turns take time; typical by default."
    );
    private readonly Option<string> _minimise = new Option<string>("--minimise")
    {
        Description = "What a path makes least; time by default.",
    }.AcceptOnlyFromAmong("time", "distance");
    private readonly Option<string> _nodes = new("--nodes")
    {
        HelpName = "FILE",
        Description = "A TNTP node file or a GMNS node table, for places with coordinates.",
    };
    private readonly Option<string> _lengthUnit = Choice<LengthUnit>(
        "--length-unit",
        "Of a TNTP or GMNS network; by default its own, or km."
    );

    private readonly EncodingOption _encoding = new();

    public MatrixCommand()
        : base(
            "matrix",
            "Write the minutes and km between places on a road network, as the table of travel.legs.",
            "freightmarket matrix city.osm.pbf places.csv --out legs.csv",
            "freightmarket matrix city.osm.pbf places.csv --out legs.csv --vehicle car --minimise distance",
            "freightmarket matrix link.csv places.csv --nodes node.csv --out legs.csv"
        )
    {
        Add(_network);
        Add(_places);
        AddOptions(_out, _vehicle, _delays, _minimise, _nodes, _lengthUnit, _encoding);
        SetAction(WriteMatrix);
    }

    private int WriteMatrix(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(_out);
        var faults = _encoding.FaultsOf(Name, parsed);
        var scenario = MatrixInput.Read(Settings(parsed), parsed.GetRequiredValue(_places), faults);
        Terminal.Warn(faults.Warnings.Distinct());
        AtomicFiles.RequireWritable(path, faults.Files);

        var measure = Chosen<PathMeasure>(parsed.GetValue(_minimise)) ?? PathMeasure.Time;
        if (measure == PathMeasure.Distance && scenario.Travel.Roads!.LacksKm)
        {
            throw new InputException(new Origin(_minimise.Name), "expected time, since some links have no length");
        }

        var legs = new LegTable(scenario, measure);
        AtomicFiles.Write(path, legs.WriterOf(path));
        if (legs.Impossible().ToList() is [var first, ..] impossible)
        {
            Terminal.Note(
                $"warning: no road leads from {Words.Quote(first.From)} to {Words.Quote(first.To)}. "
                    + $"Such legs, {impossible.Count:N0} in all, have {Drive.Unreachable:0} for minutes and km"
            );
        }

        var places = scenario.Places.Count;
        Terminal.Say(
            $"Wrote {Words.Count((long)places * (places - 1), "leg")} between {Words.Count(places, "place")} to {path}."
        );
        if (scenario.Travel.Roads!.Credit is { } credit)
        {
            Terminal.Say($"Map data {credit}.");
        }

        return ExitCode.Done;
    }

    private TravelSettings Settings(ParseResult parsed)
    {
        var network = parsed.GetRequiredValue(_network);
        var isMap = OsmFile.Recognises(network);
        Option<string>[] unused = isMap ? [_nodes, _lengthUnit] : [_vehicle, _delays];
        foreach (var option in unused.Where(option => parsed.GetValue(option) is not null))
        {
            Terminal.Note($"warning: {option.Name} is not used on {(isMap ? "a map" : "a TNTP or GMNS network")}");
        }

        return new TravelSettings
        {
            Metric = TravelMetric.Network,
            Net = network,
            Nodes = isMap ? null : parsed.GetValue(_nodes),
            LengthUnit = isMap ? null : Chosen<LengthUnit>(parsed.GetValue(_lengthUnit)),
            Delays = Chosen<MapDelays>(parsed.GetValue(_delays)),
            Vehicle = new StreetVehicle { Kind = Chosen<VehicleKind>(parsed.GetValue(_vehicle)) ?? VehicleKind.Truck },
        };
    }
}
