namespace RbiPlatform.Contracts.Commands;

/// <summary>A request that one service carries out, and answers with a <typeparamref name="TResult"/> or refuses.</summary>
internal interface ICommand<TResult>;
