namespace Conic.Search;

/// <summary>A template's waveform at the few frequencies of a <see cref="SketchBand"/>.</summary>
/// <param name="Template">The binary.</param>
/// <param name="Phases">ψ in each cell of the band, unwrapped.</param>
/// <param name="Amplitudes">The whitened amplitudes. Their squares add up to 1 over the cells that it reaches.</param>
/// <param name="Reach">How many cells lie below the waveform's end. The last may count in part.</param>
/// <param name="ChirpTime">The seconds that it takes to cross the most sensitive part of the band.</param>
internal sealed record Sketch(Template Template, double[] Phases, float[] Amplitudes, float Reach, double ChirpTime);
