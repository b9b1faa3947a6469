namespace Conic;

/// <summary>One of the templates that a signal is made of.</summary>
/// <param name="TemplateId">The template, from 0, or −1 if too few were followed up to fill this place.</param>
/// <param name="Snr">Its matched-filter signal-to-noise ratio x_n, which estimates its weight A_k.</param>
public readonly record struct SignalComponent(int TemplateId, float Snr);
