namespace Conic.Interop;

/// <summary>What came of looking for an optional library: its functions, or why there are none.</summary>
/// <param name="Library">The library, or null.</param>
/// <param name="Problem">If there is none, what was tried and what to do, on one line.</param>
internal sealed record Discovery<TLibrary>(TLibrary? Library, string? Problem)
    where TLibrary : class
{
    /// <exception cref="NotSupportedException">The library was not found.</exception>
    public TLibrary Require() => Library ?? throw new NotSupportedException(Problem);
}
