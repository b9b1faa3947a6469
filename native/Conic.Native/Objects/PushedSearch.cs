using Conic.Search;

namespace Conic.Native;

/// <summary>A conic_strain_search, with the bank that its triggers refer to.</summary>
internal sealed class PushedSearch(SearchBank bank, StrainSearch search) : IDisposable
{
    private int _callers;

    /// <summary>Refuses a second caller, whose call would write into the first one's memory.</summary>
    public Turn TakeTurn() => Interlocked.Exchange(ref _callers, 1) == 0
        ? new Turn(bank, search, ref _callers)
        : throw new InvalidOperationException("A strain search serves one caller at a time.");

    public void Dispose() => search.Dispose();

    public readonly ref struct Turn(SearchBank bank, StrainSearch search, ref int callers)
    {
        private readonly ref int _callers = ref callers;

        public SearchBank Bank => bank;

        public StrainSearch Search => search;

        public void Dispose() => Volatile.Write(ref _callers, 0);
    }
}
