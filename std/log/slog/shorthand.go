package slog

import "context"

// Debug logs at [LevelDebug].
func (l *Logger) Debug(msg string, args ...any) {
	l.emit(context.Background(), LevelDebug, msg, args, nil)
}

// DebugContext logs at [LevelDebug], and passes ctx to the handler.
func (l *Logger) DebugContext(ctx context.Context, msg string, args ...any) {
	l.emit(ctx, LevelDebug, msg, args, nil)
}

// Debug logs at [LevelDebug] with the default logger.
func Debug(msg string, args ...any) { Default().emit(context.Background(), LevelDebug, msg, args, nil) }

// DebugContext is like [Debug], and passes ctx to the handler.
func DebugContext(ctx context.Context, msg string, args ...any) {
	Default().emit(ctx, LevelDebug, msg, args, nil)
}

// Info logs at [LevelInfo].
func (l *Logger) Info(msg string, args ...any) {
	l.emit(context.Background(), LevelInfo, msg, args, nil)
}

// InfoContext logs at [LevelInfo], and passes ctx to the handler.
func (l *Logger) InfoContext(ctx context.Context, msg string, args ...any) {
	l.emit(ctx, LevelInfo, msg, args, nil)
}

// Info logs at [LevelInfo] with the default logger.
func Info(msg string, args ...any) { Default().emit(context.Background(), LevelInfo, msg, args, nil) }

// InfoContext is like [Info], and passes ctx to the handler.
func InfoContext(ctx context.Context, msg string, args ...any) {
	Default().emit(ctx, LevelInfo, msg, args, nil)
}

// Warn logs at [LevelWarn].
func (l *Logger) Warn(msg string, args ...any) {
	l.emit(context.Background(), LevelWarn, msg, args, nil)
}

// WarnContext logs at [LevelWarn], and passes ctx to the handler.
func (l *Logger) WarnContext(ctx context.Context, msg string, args ...any) {
	l.emit(ctx, LevelWarn, msg, args, nil)
}

// Warn logs at [LevelWarn] with the default logger.
func Warn(msg string, args ...any) { Default().emit(context.Background(), LevelWarn, msg, args, nil) }

// WarnContext is like [Warn], and passes ctx to the handler.
func WarnContext(ctx context.Context, msg string, args ...any) {
	Default().emit(ctx, LevelWarn, msg, args, nil)
}

// Error logs at [LevelError].
func (l *Logger) Error(msg string, args ...any) {
	l.emit(context.Background(), LevelError, msg, args, nil)
}

// ErrorContext logs at [LevelError], and passes ctx to the handler.
func (l *Logger) ErrorContext(ctx context.Context, msg string, args ...any) {
	l.emit(ctx, LevelError, msg, args, nil)
}

// Error logs at [LevelError] with the default logger.
func Error(msg string, args ...any) { Default().emit(context.Background(), LevelError, msg, args, nil) }

// ErrorContext is like [Error], and passes ctx to the handler.
func ErrorContext(ctx context.Context, msg string, args ...any) {
	Default().emit(ctx, LevelError, msg, args, nil)
}
