using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Conic.Docs.Tests;

/// <summary>Compiles each C# block of the manual against the public API, and runs it.</summary>
/// <remarks>Alone, because a block takes over the whole process's current folder and console.</remarks>
[CollectionDefinition(nameof(CSharpExampleTests), DisableParallelization = true)]
[Collection(nameof(CSharpExampleTests))]
public sealed class CSharpExampleTests
{
    /// <summary>What a block may use without making it.</summary>
    private const string Given = """
        global using System;
        global using System.IO;
        global using System.Linq;
        global using Conic;
        global using Conic.Formats;
        global using Conic.Search;
        global using static Given;

        static class Given
        {
            public const int length = 4096, templateCount = 64, segmentCount = 5;
            public static float[] templates = [.. Enumerable.Range(0, templateCount * length)
                .Select(i => MathF.Sin(i % length * (i / length + 1) / 99f))];
            public static float[] segments = templates[..(segmentCount * length)];
            public static float[] statistics = new float[segmentCount * templateCount];
            public static Candidate[] candidates = new Candidate[segmentCount];
            public static Scheme scheme = Scheme.Partition(templateCount, 16);
            public static ConicBank bank = ConicBank.Build(templates, length, scheme);

            public static NoiseCurve noise = NoiseCurve.FromAsd([10, 2048], [1e-23, 1e-23]);
            public static double[] series = new double[length];
            public static double[] waveforms = [.. Enumerable.Range(0, length).Select(i => (i - 3000) / 4096.0)
                .Select(t => Math.Exp(-400 * t * t) * Math.Cos(Math.Tau * (150 + 200 * t) * t))];
        }
        """;

    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static TheoryData<string, int> Blocks =>
    [
        .. from page in Page.Names
           from index in Enumerable.Range(0, new Page(page).Blocks("csharp").Length)
           select (page, index),
    ];

    [Theory]
    [MemberData(nameof(Blocks))]
    public void ABlockCompilesAndRuns(string page, int index)
    {
        string code = new Page(page).Blocks("csharp")[index];
        MethodInfo main = Compile(code);

        using var folder = new ReadersFolder(code);
        (string before, TextWriter console) = (Environment.CurrentDirectory, Console.Out);
        Environment.CurrentDirectory = folder.FullName;
        Console.SetOut(TextWriter.Null);
        try
        {
            main.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [Array.Empty<string>()], null);
        }
        finally
        {
            Environment.CurrentDirectory = before;
            Console.SetOut(console);
        }
    }

    private static MethodInfo Compile(string code)
    {
        using var image = new MemoryStream();
        var result = CSharpCompilation
            .Create("Example", [CSharpSyntaxTree.ParseText(code), CSharpSyntaxTree.ParseText(Given)], References)
            .Emit(image);
        Assert.Empty(result.Diagnostics.Where(each => each.Severity == DiagnosticSeverity.Error).Select(e => $"{e}"));
        return Assembly.Load(image.ToArray()).EntryPoint;
    }
}
