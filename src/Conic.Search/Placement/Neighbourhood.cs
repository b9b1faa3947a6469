using System.Runtime.InteropServices;

namespace Conic.Search;

/// <summary>Sketches filed by chirp time, so that a waveform is matched only with likely ones.</summary>
internal sealed class Neighbourhood(SketchBand band, double minimalMatch)
{
    /// <summary>How many shelves are searched on either side of a waveform's own.</summary>
    private const int Reach = 8;

    private readonly Dictionary<long, List<Sketch>> _shelves = [];

    /// <summary>In seconds. A drift of this much across the band costs about the whole allowed mismatch.</summary>
    private readonly double _shelfWidth = 0.5 * Math.Sqrt(2 * (1 - minimalMatch)) / band.SensitiveWidth;

    public void Add(Sketch sketch) =>
        (CollectionsMarshal.GetValueRefOrAddDefault(_shelves, ShelfOf(sketch), out _) ??= []).Add(sketch);

    public bool Covers(Sketch signal) => Near(signal).Any(other => band.Match(signal, other) >= minimalMatch);

    public int CountMatches(Sketch signal) => Near(signal).Count(other => band.Match(signal, other) >= minimalMatch);

    public double BestMatch(Sketch signal) => Near(signal).Max(other => (float?)band.Match(signal, other)) ?? 0;

    private long ShelfOf(Sketch sketch) => (long)Math.Floor(sketch.ChirpTime / _shelfWidth);

    /// <summary>The nearest shelves come first: 0, 1, −1, 2, −2 and so on.</summary>
    private IEnumerable<Sketch> Near(Sketch signal)
    {
        long own = ShelfOf(signal);
        for (int i = 0; i <= 2 * Reach; i++)
        {
            if (!_shelves.TryGetValue(own + (i % 2 == 0 ? -i / 2 : (i + 1) / 2), out List<Sketch>? shelf))
                continue;
            foreach (Sketch sketch in shelf)
                yield return sketch;
        }
    }
}
