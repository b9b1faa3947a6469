using System.Runtime.InteropServices;
using System.Text;
using Conic.Cli;
using PureHDF;
using static System.FormattableString;

// A workspace is the current folder of the whole process.
[assembly: CollectionBehavior(CollectionBehavior.CollectionPerAssembly)]

namespace Conic.Compatibility.Tests;

/// <summary>A temporary current folder with the inputs in it, so that no stored file names a machine's path.</summary>
internal sealed class Workspace : IDisposable
{
    private readonly string _previous = Environment.CurrentDirectory;
    private readonly TemporaryFolder _folder = new();

    /// <param name="release">A release whose files are copied in, if any.</param>
    public Workspace(string release = null)
    {
        string[] stored = release is null ? [] : Directory.GetFiles(Releases.Folder(release));
        Environment.CurrentDirectory = _folder.Path;
        Array.ForEach(stored, path => File.Copy(path, Path.GetFileName(path)));

        SaveArray("strain.npy", [Scene.Strain]);
        SaveArray("short.npy", [Scene.Strain[..(Scene.ShortSeconds * Chirp.Rate)]]);
        SaveArray("waveforms.npy", [.. Scene.Injections.Select(signal => Vectors.Rounded(signal.Chirp.Samples))]);
        File.WriteAllText("asd.txt", Invariant($"10 {Scene.Asd}\n1024 {Scene.Asd}\n"));
        new H5File
        {
            ["mass1"] = Array.ConvertAll(Scene.Templates, template => template.Mass1),
            ["mass2"] = Array.ConvertAll(Scene.Templates, template => template.Mass2),
            ["spin1z"] = Array.ConvertAll(Scene.Templates, template => template.Spin1z),
            ["spin2z"] = Array.ConvertAll(Scene.Templates, template => template.Spin2z),
            ["f_lower"] = Array.ConvertAll(Scene.Templates, template => template.FLower),
            ["approximant"] = Array.ConvertAll(Scene.Templates, template => $"{template.Approximant}"),
            ["template_hash"] = Scene.Hashes,
        }.Write("binaries.hdf");
    }

    /// <summary>The commands that have been run.</summary>
    public List<string> Commands { get; } = [];

    public static void SaveArray(string name, float[][] rows)
    {
        string header = $"{{'descr': '<f4', 'fortran_order': False, 'shape': ({rows.Length}, {rows[0].Length}), }}";
        using FileStream file = File.Create(name);
        file.Write([0x93, .. "NUMPY"u8, 1, 0, 118, 0, .. Encoding.ASCII.GetBytes(header.PadRight(117) + "\n")]);
        foreach (float[] row in rows)
            file.Write(MemoryMarshal.AsBytes(row.AsSpan()));
    }

    /// <summary>A submission knows its inputs by their times.</summary>
    public static void SetFileTimes() => Array.ForEach(
        Directory.GetFiles("."), path => File.SetLastWriteTimeUtc(path, new DateTime(2026, 1, 1, 0, 0, 0)));

    /// <summary>Makes the folder that the stored <c>submission.json</c> came from.</summary>
    public static void RestoreSubmission()
    {
        SetFileTimes();
        Directory.CreateDirectory("run");
        File.WriteAllText(
            "run/submission.json", File.ReadAllText("submission.json").Replace("FOLDER", Environment.CurrentDirectory));
    }

    /// <summary>Runs a command that must succeed, and gives its output and then its messages.</summary>
    public string Run(string command) => Run(command, expectedStatus: 0);

    /// <summary>Runs a command that must fail, and gives its messages.</summary>
    public string Fail(string command) => Run(command, expectedStatus: 1);

    public void Dispose()
    {
        Environment.CurrentDirectory = _previous;
        _folder.Dispose();
    }

    private string Run(string command, int expectedStatus)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        Commands.Add($"conic {command}".TrimEnd());
        int status = CommandLine.Run(
            command.Split(' ', StringSplitOptions.RemoveEmptyEntries), new Terminal(output, error));
        Assert.True(status == expectedStatus, $"conic {command} ended with {status}: {error}");
        return Encoding.UTF8.GetString(output.ToArray()) + error;
    }
}
