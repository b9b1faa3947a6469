using Conic.Formats;
using Conic.Search;

namespace Conic.Cli.Commands;

/// <summary>A search that is set up and ready to run. It owns its strain.</summary>
internal sealed class SearchJob : IDisposable
{
    private readonly SearchRecord _record;

    public SearchJob(StrainSource strain, SearchRecord record, SearchOptions options, Terminal terminal)
    {
        CompressionOptions settings = record.Settings;
        options = options with
        {
            SnrThreshold = settings.SnrThreshold,
            Recovery = settings.Recovery,
            Threads = settings.Threads,
            StrainDuration = strain.Duration,
        };
        Search = Blame.On(record.NoisePath ?? record.StrainPaths[0], () =>
            new StrainSearch(record.Bank, record.Noise, strain.SampleRate, strain.StartTime, options));
        (Strain, _record) = (strain, record with { SigmaSquared = Search.SigmaSquared });

        if (Search.ShortenedTemplates > 0)
        {
            terminal.Warn($"the strain is shorter than {Wording.Count(Search.ShortenedTemplates, "template")}, whose "
                + $"starting frequency was raised to as much as {Search.HighestRaisedStart:F1} Hz.");
        }

        if (CompressionAdvice.For(record.Bank, Search, settings) is { } advice)
            terminal.Error.WriteLine(advice);
    }

    public StrainSource Strain { get; }

    public StrainSearch Search { get; }

    /// <summary>The settings, with the spans, gates and work so far.</summary>
    public SearchRecord Record =>
        _record with { Spans = Search.SearchedSpans, Gates = Search.Gates, Work = Search.Work };

    public void Run(Action<Trigger> take, IProgress<double>? progress) => Blame.On(_record.StrainPaths[0], () =>
    {
        foreach (Trigger trigger in Search.Run(Strain, progress))
            take(trigger);
    });

    public void Dispose()
    {
        Search.Dispose();
        Strain.Dispose();
    }
}
