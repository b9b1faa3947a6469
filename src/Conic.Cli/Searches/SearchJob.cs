using Conic.Formats;
using Conic.Search;

namespace Conic.Cli;

/// <summary>A search that is set up and ready to run. It owns its strain.</summary>
internal sealed class SearchJob : IDisposable
{
    private readonly SearchOptions _options;
    private readonly Terminal _terminal;
    private Checkpoint? _checkpoint;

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
        (Strain, Record) = (strain, record with { Options = options, SigmaSquared = Search.SigmaSquared });
        (_options, _terminal) = (options, terminal);

        if (Search.ShortenedTemplates > 0)
        {
            terminal.Warn($"the strain is shorter than {Wording.Count(Search.ShortenedTemplates, "template")}, whose "
                + $"low frequency was raised to as much as {Search.HighestRaisedStart:F1} Hz.");
        }

        if (CompressionAdvice.For(record.Bank, Search, settings) is { } advice)
            terminal.Error.WriteLine(advice);
    }

    public StrainSource Strain { get; }

    public StrainSearch Search { get; }

    /// <summary>The inputs and the settings.</summary>
    public SearchRecord Record { get; }

    /// <summary>The heading of one shard of this search, or of all of it.</summary>
    public StoredSearch Heading((int Number, int Count)? shard)
    {
        (int number, int count) = shard ?? (1, 1);
        var fingerprint = SearchFingerprint.Of(Record, _options, Search.Layout, Strain);
        return new StoredSearch(Record)
        {
            Shard = number,
            ShardCount = count,
            Share = Search.ShareOf(Strain, number - 1, count),
            StartTime = Strain.StartTime,
            Fingerprint = shard is null ? fingerprint : fingerprint.WithSamplesOf(Strain),
        };
    }

    /// <summary>Opens and locks a checkpoint, which need not exist yet.</summary>
    public void KeepCheckpoint(string path) => _checkpoint = new Checkpoint(path);

    /// <summary>Gives the findings of each segment: first those that a checkpoint holds, and then new ones.</summary>
    /// <param name="heading">The share to search.</param>
    /// <param name="showProgress">False where a bar would garble the lines that scroll past it.</param>
    /// <param name="take">Receives the findings.</param>
    public void Run(StoredSearch heading, bool showProgress, Action<Findings> take)
    {
        using var strain = new WatchedStrain(Strain);
        Share rest = heading.Share;
        try
        {
            if (_checkpoint is not null)
                rest = Resume(_checkpoint, heading, strain, take);
            if (showProgress)
                _terminal.WithProgress("Searching", SearchTheRest);
            else
                SearchTheRest(progress: null);
        }
        catch (InvalidDataException)
        {
            // The same command would only fail again.
            DeleteCheckpoint();
            throw;
        }

        void SearchTheRest(IProgress<double>? progress) => Blame.On(Record.StrainPaths[0], () =>
        {
            foreach (Findings findings in Search.RunShare(strain, rest, progress))
            {
                _checkpoint?.Append(findings, strain.TakeReceipt());
                take(findings);
            }
        });
    }

    /// <summary>Call it once the outputs are in place. Until then no other search can have them.</summary>
    public void DeleteCheckpoint() => _checkpoint?.Delete();

    public void Dispose()
    {
        _checkpoint?.Dispose();
        Search.Dispose();
        Strain.Dispose();
    }

    private Share Resume(Checkpoint checkpoint, StoredSearch heading, WatchedStrain strain, Action<Findings> take)
    {
        if (checkpoint.FindFault(heading, strain) is { } fault)
        {
            _terminal.Warn($"starting afresh, because the checkpoint {checkpoint.Name} {fault}.");
            checkpoint.Clear();
        }

        Share share = heading.Share;
        int done = checkpoint.Replay(heading, take);
        if (done > 0)
        {
            _terminal.Error.WriteLine($"Resuming from the checkpoint {checkpoint.Name}, which holds {done} of "
                + $"{Wording.Count(share.EndSegment - share.FirstSegment, "segment")}.");
        }

        return share with { FirstSegment = share.FirstSegment + done };
    }
}
