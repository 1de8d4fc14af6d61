using System.Diagnostics;

namespace FreightMarket.TestSupport;

/// <summary>Runs Python with h5py, which reads and writes HDF5 files through the format's own library.</summary>
internal static class H5py
{
    private const int Absent = 77;

    /// <summary>Debian installs h5py for its own Python, which need not be the first on the path.</summary>
    private static readonly string[] Pythons = ["/usr/bin/python3", "python3"];

    /// <summary>What the script prints. It runs in the folder, with h5py and np imported.</summary>
    public static string Run(string folder, string script)
    {
        var imports = $"try:\n import h5py, numpy as np\nexcept ImportError:\n raise SystemExit({Absent})\n";
        var output = Pythons
            .Select(python => Try(python, folder, imports + script))
            .FirstOrDefault(text => text != null);
        Skip.Unless(output is not null, "needs Python with h5py, such as Debian's python3-h5py");
        return output;
    }

    private static string Try(string python, string folder, string script)
    {
        var start = new ProcessStartInfo(python, ["-c", script])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            using var process = Process.Start(start);
            var errors = process.StandardError.ReadToEndAsync();
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode switch
            {
                0 => output,
                Absent => null,
                _ => throw new InvalidOperationException(errors.Result),
            };
        }
        catch (System.ComponentModel.Win32Exception)
        {
            return null;
        }
    }
}
