using System.Text.Json;
using FreightMarket.Model.Market;
using Microsoft.Win32.SafeHandles;

namespace FreightMarket;

/// <summary>
/// Holds a market's earlier days in a temporary file, so that they take no memory. The file is made for the first day,
/// and is deleted when its handle is collected or the process ends.
/// </summary>
internal sealed class DayFile
{
    private readonly Dictionary<int, (long Offset, int Length)> _places = [];
    private long _length;

    private SafeFileHandle Handle =>
        field ??= File.OpenHandle(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            FileOptions.DeleteOnClose
        );

    public void Write(KeptDay day)
    {
        var bytes = JsonSerializer.SerializeToUtf8Bytes(day, Json.Compact);
        RandomAccess.Write(Handle, bytes, _length);
        _places[day.Day] = (_length, bytes.Length);
        _length += bytes.Length;
    }

    public KeptDay Read(int day)
    {
        var bytes = new byte[_places[day].Length];
        RandomAccess.Read(Handle, bytes, _places[day].Offset);
        return JsonSerializer.Deserialize<KeptDay>(bytes, Json.Compact)!;
    }
}
