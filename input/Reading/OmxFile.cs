using PureHDF;

namespace FreightMarket.Input.Reading;

/// <summary>
/// A file in the Open Matrix format: an HDF5 file with matrices in the group data, and the ids of their rows and
/// columns in the group lookup. A path may name a matrix and then a lookup, as in skims.omx#time#taz.
/// </summary>
internal sealed class OmxFile
{
    private readonly string _path;
    private readonly string? _matrix;
    private readonly string? _lookup;
    private readonly string[] _matrices;

    private OmxFile(string path, string? choice)
    {
        _path = path;
        var names = choice?.Split('#', 2).Select(name => name.Length > 0 ? name : null).ToList() ?? [];
        _matrix = names.ElementAtOrDefault(0);
        _lookup = names.ElementAtOrDefault(1);
        _matrices = Use(file => DatasetsIn(file, "data").Select(matrix => matrix.Name).ToArray());
        if (_matrices.Length == 0)
        {
            throw Refusal("expected an OMX file, found an HDF5 file with no matrix in its group data");
        }
    }

    /// <summary>The file that the path names; null if it is no HDF5 file.</summary>
    public static OmxFile? Open(string path, Faults faults)
    {
        var (file, choice) = TextFile.SplitPartName(path);
        if (!FileFormat.IsHdf5(TextFile.Head(file)))
        {
            return null;
        }

        faults.Files.Add(Path.GetFullPath(file));
        return new OmxFile(file, choice);
    }

    public bool Has(string matrix) => Named(matrix, _matrices) is not null;

    /// <summary>The matrix that the path names, or else the matrix of the usual name, or else the only one.</summary>
    public OmxMatrix Chosen(string usual) =>
        Read(
            _matrix
                ?? Named(usual, _matrices)
                ?? (_matrices is [var only] ? only : throw Undecided("matrix", _matrices, ""))
        );

    public OmxMatrix Read(string matrix)
    {
        var name = Named(matrix, _matrices) ?? throw Unknown("matrix", matrix, _matrices);
        return Use(file =>
        {
            var dataset = file.Group("data").Dataset(name);
            if (dataset.Space.Dimensions is not [<= Limits.MatrixPlaces and var rows, var columns] || rows != columns)
            {
                throw new InputException(
                    new Origin($"{_path}#{name}"),
                    $"expected a square matrix of at most {Limits.MatrixPlaces:N0} rows, "
                        + $"found {string.Join(" by ", dataset.Space.Dimensions)}"
                );
            }

            return new OmxMatrix($"{_path}#{name}", Ids(file, name, (int)rows), NumbersIn(dataset));
        });
    }

    private static IH5Dataset[] DatasetsIn(IH5Group file, string group) =>
        file.LinkExists(group) && file.Get(group) is IH5Group found
            ? [.. found.Children().OfType<IH5Dataset>().OrderBy(dataset => dataset.Name, StringComparer.Ordinal)]
            : [];

    private static string? Named(string name, string[] names) =>
        names.Contains(name) ? name : Array.Find(names, other => Spelling.Bare(other) == Spelling.Bare(name));

    /// <summary>Without a lookup, zones are numbered from 1.</summary>
    private string[] Ids(IH5Group file, string matrix, int size)
    {
        var lookups = DatasetsIn(file, "lookup");
        var names = Array.ConvertAll(lookups, lookup => lookup.Name);
        if (_lookup is null && lookups.Length == 0)
        {
            return [.. Enumerable.Range(1, size).Select(zone => $"{zone}")];
        }

        var name = _lookup is not null
            ? Named(_lookup, names) ?? throw Unknown("lookup", _lookup, names)
            : (names is [var only] ? only : throw Undecided("lookup", names, $"#{matrix}"));
        var dataset = lookups[Array.IndexOf(names, name)];
        if (dataset.Space.Dimensions is not [var count] || count != (ulong)size)
        {
            throw Refusal(
                $"expected {size} ids in the lookup {Words.Quote(name)}, "
                    + $"found {string.Join(" by ", dataset.Space.Dimensions)}"
            );
        }

        var ids = dataset.Type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength
            ? Array.ConvertAll(dataset.Read<string?[]>(), id => (id ?? "").Trim(' ', '\0'))
            : Array.ConvertAll(NumbersIn(dataset), id => $"{id:0.###############}");
        var unfit = ids.CountBy(id => id)
            .FirstOrDefault(id => id.Value > 1 || id.Key.Length is 0 or > Limits.TextLength);
        return unfit.Key is null
            ? ids
            : throw Refusal(
                $"expected an id of its own for each row in the lookup {Words.Quote(name)}, "
                    + $"found {Words.Quote(unfit.Key)}"
            );
    }

    private double[] NumbersIn(IH5Dataset dataset)
    {
        var type = dataset.Type;
        var isSigned = type.Class == H5DataTypeClass.FixedPoint && type.FixedPoint.IsSigned;
        return (type.Class, type.Size, isSigned) switch
        {
            (H5DataTypeClass.FloatingPoint, 8, _) => dataset.Read<double[]>(),
            (H5DataTypeClass.FloatingPoint, 4, _) => Widen<float>(),
            (H5DataTypeClass.FloatingPoint, 2, _) => Widen<Half>(),
            (H5DataTypeClass.FixedPoint, 8, true) => Widen<long>(),
            (H5DataTypeClass.FixedPoint, 8, false) => Widen<ulong>(),
            (H5DataTypeClass.FixedPoint, 4, true) => Widen<int>(),
            (H5DataTypeClass.FixedPoint, 4, false) => Widen<uint>(),
            (H5DataTypeClass.FixedPoint, 2, true) => Widen<short>(),
            (H5DataTypeClass.FixedPoint, 2, false) => Widen<ushort>(),
            (H5DataTypeClass.FixedPoint, 1, true) => Widen<sbyte>(),
            (H5DataTypeClass.FixedPoint, 1, false) => Widen<byte>(),
            _ => throw Refusal($"expected numbers in {Words.Quote(dataset.Name)}, found the type {type.Class}"),
        };

        double[] Widen<T>()
            where T : System.Numerics.INumberBase<T> => Array.ConvertAll(dataset.Read<T[]>(), double.CreateChecked);
    }

    private T Use<T>(Func<IH5Group, T> read)
    {
        try
        {
            using var stream = File.OpenRead(_path);
            using var file = H5File.Open(stream, leaveOpen: true);
            return read(file);
        }
        catch (Exception failure) when (failure is not InputException)
        {
            // A damaged file can make the library throw nearly anything.
            throw Refusal(
                "expected a whole OMX file, little-endian and compressed with zlib if at all, "
                    + $"but it cannot be read: {failure.GetBaseException().Message}"
            );
        }
    }

    private InputException Undecided(string what, string[] names, string before) =>
        Refusal(
            $"expected the path to name a {what}, as in {Path.GetFileName(_path)}{before}#{names[0]}; "
                + Spelling.Suggest("", names)
        );

    private InputException Unknown(string what, string name, string[] names) =>
        Refusal($"no {what} is named {Words.Quote(name)}; {Spelling.Suggest(name, names)}");

    private InputException Refusal(string message) => new(new Origin(_path), message);
}
