using System.Text;

namespace FreightMarket.Model;

/// <summary>A file to be written: its name, and how to produce its content.</summary>
internal sealed record OutputFile(string Name, Action<Stream> Write)
{
    public static OutputFile Of(string name, byte[] content) => new(name, stream => stream.Write(content));

    public static OutputFile Of(string name, string text) => Of(name, Encoding.UTF8.GetBytes(text));
}
