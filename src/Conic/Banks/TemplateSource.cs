namespace Conic;

/// <summary>Supplies the templates of a bank. It is called for each in order, in one pass or more.</summary>
/// <param name="index">The number of the template, from 0.</param>
/// <param name="samples">Receives the whitened template, at any scale. It is all zero on entry.</param>
public delegate void TemplateSource(int index, Span<double> samples);
