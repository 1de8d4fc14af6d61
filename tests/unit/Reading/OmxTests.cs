using System.Text.Json.Nodes;
using FreightMarket.Input;
using FreightMarket.Input.Network;
using FreightMarket.Model.Network;
using FreightMarket.Reports;
using FreightMarket.Reports.Network;

namespace FreightMarket.UnitTests.Reading;

/// <summary>OMX files in and out. h5py stands for the other programs that use them.</summary>
public sealed class OmxTests : IDisposable
{
    private const string Scenario = """
        {
          "travel": { "metric": "matrix", "legs": "skims.omx" },
          "retail": {
            "carriers": [{ "id": "10", "vehicles": 1, "capacity": 9 }],
            "stops": [{ "id": "20", "owner": "10", "quantity": 1 }]
          }
        }
        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Files_that_h5py_wrote_give_their_legs_and_trips()
    {
        H5py.Run(
            _scratch.Folder,
            """
            with h5py.File('skims.omx', 'w') as f:
                f.attrs['OMX_VERSION'] = np.bytes_('0.2')
                f.attrs['SHAPE'] = np.array([3, 3], 'i4')
                time = np.array([[0, 1.5, np.inf], [3, 0, np.nan], [5, 6, 0]], 'f4')
                f.create_dataset('data/SOV_TIME', data=time, chunks=(2, 2), compression='gzip', shuffle=True)
                f['data/DIST'] = np.array([[0, 15, 20], [30, 0, 40], [50, 60, 0]], 'i2')
                f['lookup/taz'] = np.array([10, 20, 30], 'u4')
            with h5py.File('named.omx', 'w', libver='latest') as f:
                f.create_dataset('data/cars', data=[[9., 100.], [0., 9.]], chunks=True, compression='gzip')
                f['lookup/fixed'] = np.array(['Süd'.encode(), b'N'])
                f['lookup/free'] = ['N', 'Süd']
            with h5py.File('plain.omx', 'w') as f:
                f['data/cars'] = [[0, 7], [8, 0]]
            """
        );
        string[] legs = ["10>20 1.5 15", "10>30 1000000000000 20", "20>10 3 30", "30>10 5 50", "30>20 6 60"];

        Assert.Equal(legs, Legs("travel.legs=skims.omx#SOV_TIME", "travel.legsKm=skims.omx#DIST"));
        Assert.Equal(legs, Legs("""travel.legs={"file":"skims.omx","columns":{"minutes":"SOV_TIME","km":"DIST"}}"""));
        Assert.Equal("10>20 3 ", Legs("travel.legs=skims.omx#SOV_TIME", "travel.legs.0.minutes=*2")[0]);
        Assert.Equal(["Süd>N 100"], Trips("named.omx#cars#fixed"));
        Assert.Equal(["N>Süd 100"], Trips("named.omx#cars#free"));
        Assert.Equal(["1>2 7", "2>1 8"], Trips("plain.omx"));
        Assert.Contains("to name a lookup, as in named.omx#cars#fixed", Sample.Faults(() => Trips("named.omx"))[0]);
    }

    [Fact]
    public async Task H5py_finds_the_layout_of_OMX_in_the_legs_and_the_trips()
    {
        WriteLegs("id,node\nSüd,Süd\nN,N\n");
        var scenario = ScenarioReader
            .Parse(
                """
                {
                  "travel": { "metric": "euclidean", "speedKmh": 60 },
                  "city": { "zones": [{ "id": "7", "x": 0, "y": 0 }, { "id": "3", "x": 3, "y": 4 }] },
                  "retail": {
                    "carriers": [{ "id": "d", "x": 0, "y": 0, "vehicles": 1, "capacity": 9 }],
                    "stops": [{ "id": "s", "owner": "d", "x": 3, "y": 4, "quantity": 1 }]
                  }
                }
                """
            )
            .Scenario;
        AtomicFiles.Write(_scratch.Folder, RunFiles.Of(new FinishedRun(scenario, await InProcess.Run(scenario))));

        var printed = H5py.Run(
            _scratch.Folder,
            """
            import json
            def describe(name):
                f = h5py.File(name)
                assert all(m.chunks and m.compression == 'gzip' for m in f['data'].values())
                ids = {k: [i.decode() if v.dtype.kind == 'S' else int(i) for i in v] for k, v in f['lookup'].items()}
                data = {k: v[:].tolist() for k, v in f['data'].items()}
                return [f.attrs['OMX_VERSION'].decode(), f.attrs['SHAPE'].tolist(), ids, data]
            print(json.dumps([describe('skims.omx'), describe('od-trips.omx')]))
            """
        );

        const string Expected = """
            [
              ["0.2", [2, 2], { "place": ["Süd", "N"] }, { "minutes": [[0, 6], [4, 0]], "km": [[0, 3], [4, 0]] }],
              ["0.2", [2, 2], { "zone": [7, 3] }, {
                "trips": [[0, 1], [1, 0]],
                "retail_loadedTrips": [[0, 1], [0, 0]],
                "retail_emptyTrips": [[0, 0], [1, 0]],
                "retail_vehicleKm": [[0, 5], [5, 0]]
              }]
            ]
            """;
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(Expected), JsonNode.Parse(printed)), printed);
    }

    [Fact]
    public void A_scenario_reads_the_legs_that_matrix_wrote_and_they_repeat()
    {
        var first = WriteLegs("id,node\n10,Süd\n20,N\n");

        Assert.Equal(["10>20 6 3", "20>10 4 4"], Legs());
        Assert.Equal(first, WriteLegs("id,node\n10,Süd\n20,N\n"));
    }

    [Theory]
    [InlineData("travel.legs=skims.omx", "expected the path to name a matrix, as in skims.omx#bad; expected one of")]
    [InlineData("travel.legs=skims.omx#tyme", "no matrix is named 'tyme'; did you mean 'time'?")]
    [InlineData("travel.legs=skims.omx#time#taz", "no lookup is named 'taz'")]
    [InlineData("travel.legs=skims.omx#bad", "row '20', column '10': expected a number of 0 or more, found -1")]
    [InlineData("travel.legs=cut.omx", "expected a whole OMX file")]
    [InlineData("retail.stops=skims.omx", "found an OMX file, which can hold only legs and trips")]
    public void A_wrong_file_or_choice_is_refused_with_its_cause(string change, string message)
    {
        AtomicFiles.Write(_scratch["skims.omx"], stream =>
            Omx.Write(stream, "zone", ["10", "20"], [("time", [0, 1, 2, 0]), ("bad", [0, 1, -1, 0])])
        );
        _scratch.Write("cut.omx", File.ReadAllBytes(_scratch["skims.omx"])[..200]);

        Assert.Contains(message, Sample.Faults(() => Legs("travel.legs=skims.omx#time", change))[0]);
    }

    private string[] Legs(params string[] overrides) =>
        [
            .. ScenarioReader
                .Read(_scratch.Write("scenario.json", Scenario), overrides)
                .Scenario.Travel.Legs.Select(leg => $"{leg.From}>{leg.To} {leg.Minutes} {leg.Km}"),
        ];

    private TravelSettings Network() =>
        new()
        {
            Metric = TravelMetric.Network,
            Net = _scratch.Write(
                "link.csv",
                "from_node_id,to_node_id,length,free_speed\nSüd,N,3,30\nN,Süd,4,60\n1,2,1,60\n2,1,1,60\n"
            ),
        };

    private string[] Trips(string path)
    {
        var faults = new Faults("test");
        var roads = NetworkLoader.Load(Network() with { Trips = path }, _scratch.Folder, faults).Roads;
        faults.ThrowIfAny();
        var (from, to, trips) = roads.TripsOf(0);
        return [.. trips.Select((count, pair) => $"{roads.Nodes[from[pair]].Id}>{roads.Nodes[to[pair]].Id} {count}")];
    }

    private byte[] WriteLegs(string places)
    {
        var scenario = MatrixInput.Read(Network(), _scratch.Write("places.csv", places), new Faults("test"));
        AtomicFiles.Write(_scratch["skims.omx"], new LegTable(scenario, PathMeasure.Time).WriterOf("skims.omx"));
        return File.ReadAllBytes(_scratch["skims.omx"]);
    }
}
