namespace Conic.Search;

/// <summary>A simulated signal, h(f) ∝ g(f) f^(−7/6) e^(i(φ − ψ(f) − 2πft)).</summary>
/// <param name="Template">The binary. One that names no model is TaylorF2 at any mass, unlike a bank's.</param>
/// <param name="EndTime">The GPS time t of the merger.</param>
/// <param name="Phase">φ in radians, which a matched filter finds as the argument of its complex SNR.</param>
/// <param name="Snr">The optimal signal-to-noise ratio, √⟨h|h⟩ over the band.</param>
internal readonly record struct Injection(Template Template, double EndTime, double Phase, double Snr)
{
    public Waveform ToWaveform() =>
        Waveform.Of(Template, Template.Approximant == Approximant.Auto ? Approximant.TaylorF2 : Template.Approximant);
}
