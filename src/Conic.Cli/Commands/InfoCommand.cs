using System.CommandLine;
using System.Runtime.InteropServices;
using Conic.Formats;
using Conic.Formats.Npy;
using Conic.Interop;
using Conic.Kernels;
using Conic.Search;
using Fact = (string Name, object Value);

namespace Conic.Cli.Commands;

/// <summary><c>conic info</c>: what this machine offers, or what a file holds.</summary>
internal sealed class InfoCommand : Subcommand
{
    private readonly Argument<string?> _file = new("FILE")
    {
        Description = "A .conic or .npy file, strain, a bank, a noise curve or a shard. Its content tells which.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly StrainFlags _strain = new();

    public InfoCommand(Terminal terminal)
        : base(
            terminal,
            "info",
            "Show the instruction set and the back ends, or check a file and show what it holds.",
            "conic info",
            "conic info bank.conic",
            "conic info frames.gwf --channel H1:LDAS-STRAIN")
    {
        Add(_file);
        Array.ForEach(_strain.Options, Add);
    }

    protected override void Run(ParseResult arguments)
    {
        Fact[] facts = arguments.GetValue(_file) is { } path ? OfFile(ExistingFile(path), arguments) : OfMachine();
        int width = facts.Max(fact => fact.Name.Length) + 2;
        foreach ((string name, object value) in facts)
            Terminal.Output.WriteLine($"{name}:".PadRight(width) + value);
    }

    private static Fact[] OfMachine() =>
    [
        ("version", typeof(ConicBank).Assembly.GetName().Version!.ToString(3)),
        ("instruction set", Isa.Name),
        ("default back end", "managed"),
        .. OfFftw(),
        ("MKL", MklLibrary.Found.Problem ?? Describe(MklLibrary.Found.Require())),
        ("processors", Environment.ProcessorCount),
        ("runtime", $"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.RuntimeIdentifier}"),
    ];

    private static Fact[] OfFftw() => (FftwLibrary.Single.Problem ?? FftwLibrary.Double.Problem) is { } problem
        ? [("FFTW", problem)]
        :
        [
            ("FFTW float", Describe(FftwLibrary.Single.Require())),
            ("FFTW double", Describe(FftwLibrary.Double.Require())),
        ];

    private static string Describe(FftwLibrary fftw) => $"{fftw.Version}, {fftw.Path}";

    private static string Describe(MklLibrary mkl) => $"{mkl.Version}, {mkl.Path}";

    private Fact[] OfFile(string path, ParseResult arguments)
    {
        using FileStream file = File.OpenRead(path);
        if (!file.CanSeek)
            throw new IOException($"{path}: this is a pipe, and only a file can be checked.");

        if (FileStart.Is(path, ShardReader.Magic) || FileStart.Is(path, Checkpoint.Magic))
            return OfShard(path);

        Span<byte> start = stackalloc byte[8];
        file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        if (start.StartsWith(ContainerHeader.Magic))
            return KindOf(path) == SearchBankFile.Kind ? SearchInputFacts.OfSearchBank(path) : OfBank(path);
        if (_strain.AreGiven(arguments) || StrainFile.Recognises(path))
        {
            using StrainSource strain = _strain.Open(arguments, [path]);
            return SearchInputFacts.OfStrain(strain);
        }

        if (start.StartsWith(NpyHeader.Magic))
            return OfArray(path);

        // Banks are the only other files that come as HDF5, gzip or XML.
        if (Hdf5File.HasSignature(file) || start is [0x1F, 0x8B, ..] || start.Contains((byte)'<'))
            return SearchInputFacts.OfTemplates(BankFile.Read(path));
        return SearchInputFacts.OfTable(path)
            ?? throw new InvalidDataException($"{path}: this is not a kind of file that 'conic info' knows.");
    }

    private static string KindOf(string path)
    {
        using var container = new ContainerReader(path);
        return container.Kind;
    }

    private static Fact[] OfBank(string path)
    {
        using ConicBank bank = ConicBank.Load(path);
        int[] sizes = [.. Enumerable.Range(0, bank.GroupCount).Select(group => bank.Scheme.Group(group).Length)];
        double[] norms = [.. bank.ConicNorms];
        return
        [
            ("kind", "conic bank"),
            ("scheme", bank.Scheme.Name),
            ("templates", bank.TemplateCount),
            ("conic templates", bank.GroupCount),
            ("length", bank.Length),
            ("singular vectors", bank.Basis is null ? "none" : bank.Rank),
            ("storage", bank.Storage == TemplateStorage.Int16 ? "int16" : "float32"),
            ("group sizes", Range($"{sizes.Min()}", $"{sizes.Max()}")),
            ("conic norms", Range($"{norms.Min():G4}", $"{norms.Max():G4}")),
            ("compression", $"{100 * (1 - ((double)bank.GroupCount / bank.TemplateCount)):0.##}%"),
            ("checksums", "good"),
        ];
    }

    private static Fact[] OfShard(string path)
    {
        (StoredSearch heading, FindingsTally tally) = ShardReader.Check(path);
        return
        [
            ("kind", "shard of a search"),
            ("shard", $"{heading.Shard}/{heading.ShardCount}"),
            ("strain", string.Join(", ", heading.StrainPaths)),
            ("bank", $"{heading.BankPath}, part {heading.Share.BankPart + 1} of {heading.Share.BankParts}"),
            ("settings", heading.Fingerprint.Settings),
            ("GPS times", tally.Spans is [] ? "none" : $"{tally.Spans[0].Start:0.###} to {tally.Spans[^1].End:0.###}"),
            ("triggers", tally.TriggerCount),
            ("checksums", "good"),
        ];
    }

    private static Fact[] OfArray(string path)
    {
        using NpyReader reader = NpyReader.Open(path);
        NpyHeader header = reader.Header;
        return
        [
            ("kind", "NumPy array"),
            ("shape", header.ShapeText),
            ("type", $"{header.TypeName}, {(header.IsBigEndian ? "big" : "little")}-endian"),
            ("order", header.IsFortranOrder ? "Fortran" : "C"),
        ];
    }

    public static string Range(string least, string most) => least == most ? least : $"{least} to {most}";
}
