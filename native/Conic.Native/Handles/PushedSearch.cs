using Conic.Search;

namespace Conic.Native;

/// <summary>A conic_strain_search, with the bank that its triggers refer to and any that were found already.</summary>
internal sealed class PushedSearch(SearchBank bank, StrainSearch search, IEnumerable<Trigger> found) : IDisposable
{
    private readonly StrainSearch _search = search;
    private readonly Queue<Trigger> _found = new(found);
    private int _callers;

    public SearchBank Bank => bank;

    /// <summary>Refuses a second caller, whose call would write into the first one's memory.</summary>
    public Turn TakeTurn() => Interlocked.Exchange(ref _callers, 1) == 0
        ? new Turn(this)
        : throw new InvalidOperationException("A strain search serves one caller at a time.");

    public void Dispose() => _search.Dispose();

    public readonly ref struct Turn(PushedSearch owner)
    {
        public StrainSearch Search => owner._search;

        public bool TryTake(out Trigger trigger) => owner._found.TryDequeue(out trigger) || Search.TryTake(out trigger);

        public void Dispose() => Volatile.Write(ref owner._callers, 0);
    }
}
