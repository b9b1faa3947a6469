using System.Runtime.CompilerServices;
using Conic.Kernels;

namespace Conic.Search;

/// <summary>
/// Allen's test that a peak's SNR is spread over frequency as its template's is: χ² = Σ |zᵢ|²/qᵢ − |z|², for p bands
/// that hold the shares qᵢ ≈ 1/p of the template's power. It needs one block of the reference's output.
/// </summary>
internal sealed class PowerChiSquared(ReferenceOutput output, RatioSampler sampler, SearchPlan plan) : IDisposable
{
    private readonly WindowGrid _grid = sampler.Grid;
    private readonly BlockResponse _interpolator = new(sampler.Grid.Bins, plan.Fft);
    private readonly FftPlan<float> _fft = plan.Fft.Complex<float>(sampler.Grid.BlockBins);
    private readonly AlignedBuffer<Complex<float>> _ratio = new(sampler.Grid.Bins);
    private readonly AlignedBuffer<Complex<float>> _response = new(sampler.Grid.BlockBins);
    private readonly AlignedBuffer<Complex<float>> _terms = new(sampler.Grid.BlockBins);

    /// <summary>χ² and its degrees of freedom, for a member's peak at <paramref name="position"/> samples.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Value, int Degrees) At(double position, in Member member)
    {
        int bins = _grid.BlockBins, centre = (int)Math.Round(position);
        Span<Complex<float>> terms = _terms.Span, response = _response.Span;
        sampler.Sample(member, _ratio.Span);
        _interpolator.Interpolate(_ratio.Span, bins, response);
        output.Around(centre, terms);
        _fft.Forward(terms, terms);
        Pointwise.MultiplyConjugate<float>(terms, response, terms);
        Phasors.Rotate(terms, 0, (float)((position - centre) / bins), terms);

        Waveform waveform = plan.Waveforms[member.TemplateId];
        int end = (int)Math.Min(waveform.EndFrequency * bins / _grid.Rate + 2 * WindowGrid.WindowsPerBlock, bins);
        int wanted = Math.Max((int)(0.72 * Math.Pow(waveform.PeakFrequency, 0.7)), 2), bands = 0;
        float[] powers = _grid.BlockPowers;
        float real = 0, imaginary = 0, below = 0, sum = 0;
        for (int k = 0; k < end; bands++)
        {
            // A band is whole bins, so its true share is used. The last takes what is left, which is never a sliver.
            float limit = (MathF.Floor(below * wanted + 0.5f) + 1) / wanted, share = 0;
            limit = limit > 1 - 1.5f / wanted && below > 1 - 1.75f / wanted ? float.MaxValue : limit - below;
            float x = 0, y = 0;
            for (; k < end && share < limit; k++)
            {
                Complex<float> term = terms[k], gain = response[k];
                (x, y) = (x + term.Real, y + term.Imaginary);
                share += powers[k] * (gain.Real * gain.Real + gain.Imaginary * gain.Imaginary);
            }

            (real, imaginary, below) = (real + x, imaginary + y, below + share);
            sum += (x * x + y * y) / Math.Max(share, 1e-9f);
        }

        double excess = sum - (real * real + imaginary * imaginary) / below;
        return (Math.Max(excess, 0) / ((double)bins * bins), Math.Max(2 * bands - 2, 2));
    }

    public void Dispose()
    {
        foreach (IDisposable part in (IDisposable[])[_interpolator, _fft, _ratio, _response, _terms])
            part.Dispose();
    }
}
