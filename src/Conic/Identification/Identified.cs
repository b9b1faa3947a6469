namespace Conic;

/// <summary>The best template, the loudest group in which it was found, and N_eval.</summary>
internal readonly record struct Identified(int Template, int Group, int Evaluations);
