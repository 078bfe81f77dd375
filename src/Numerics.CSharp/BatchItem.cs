using System.Diagnostics.CodeAnalysis;

namespace ArSelect;

/// <summary>The result for one series of a batch, or the reason why it has none.</summary>
/// <typeparam name="T">The kind of result.</typeparam>
public sealed class BatchItem<T>
    where T : class
{
    internal BatchItem(T? result, string? error) => (Result, Error) = (result, error);

    /// <summary>The result; null if the series was refused.</summary>
    public T? Result { get; }

    /// <summary>Why the series was refused; null if it was not.</summary>
    public string? Error { get; }

    /// <summary>Whether there is a result.</summary>
    [MemberNotNullWhen(true, nameof(Result))]
    [MemberNotNullWhen(false, nameof(Error))]
    public bool Succeeded => Error is null;
}
