package http

import (
	"cmp"
	"errors"
	"io"
	"mime"
	"mime/multipart"
	"net/url"
)

const (
	maxFormSize       = 10 << 20 // of a URL-encoded body, unless a MaxBytesReader sets the limit
	defaultFormMemory = 32 << 20
)

// streamedForm as a request's MultipartForm says that MultipartReader has taken the body.
var streamedForm = &multipart.Form{}

// ParseForm fills in Form and PostForm, once. It reads the body only for POST, PUT and PATCH with the type
// application/x-www-form-urlencoded, and then at most 10 MiB, unless the body is a [MaxBytesReader].
func (r *Request) ParseForm() error {
	var bodyErr, queryErr error
	if r.PostForm == nil {
		if r.PostForm, bodyErr = r.readURLEncoded(); r.PostForm == nil {
			r.PostForm = url.Values{}
		}
	}
	if r.Form == nil {
		r.Form = url.Values{}
		addValues(r.Form, r.PostForm)
		if r.URL != nil {
			var query url.Values
			query, queryErr = url.ParseQuery(r.URL.RawQuery)
			addValues(r.Form, query)
		}
	}
	return cmp.Or(bodyErr, queryErr)
}

func addValues(to, from url.Values) {
	for name, values := range from {
		to[name] = append(to[name], values...)
	}
}

func (r *Request) readURLEncoded() (url.Values, error) {
	contentType := r.Header.first("Content-Type")
	switch {
	case r.Method != MethodPost && r.Method != MethodPut && r.Method != MethodPatch:
		return nil, nil
	case r.Body == nil:
		return nil, errors.New("missing form body")
	case contentType == "":
		return nil, nil
	}
	mediaType, _, typeErr := mime.ParseMediaType(contentType)
	if mediaType != "application/x-www-form-urlencoded" {
		return nil, typeErr
	}
	body := io.Reader(r.Body)
	_, limited := body.(*limitedBody)
	if !limited {
		body = io.LimitReader(body, maxFormSize+1)
	}
	text, err := io.ReadAll(body)
	if err != nil {
		return nil, err
	}
	if !limited && len(text) > maxFormSize {
		return nil, errors.New("http: POST too large")
	}
	values, err := url.ParseQuery(string(text))
	return values, cmp.Or(typeErr, err)
}

// MultipartReader returns a reader of the parts of a multipart/form-data or multipart/mixed body.
// A handler uses either this or [Request.ParseMultipartForm].
func (r *Request) MultipartReader() (*multipart.Reader, error) {
	switch r.MultipartForm {
	case nil:
		r.MultipartForm = streamedForm
		return r.parts("multipart/mixed")
	case streamedForm:
		return nil, errors.New("http: MultipartReader called twice")
	}
	return nil, errors.New("http: multipart handled by ParseMultipartForm")
}

// parts accepts multipart/form-data, and perhaps one other type.
func (r *Request) parts(otherType string) (*multipart.Reader, error) {
	contentType := r.Header.first("Content-Type")
	if contentType != "" && r.Body == nil {
		return nil, errors.New("missing form body")
	}
	mediaType, parameters, err := mime.ParseMediaType(contentType)
	if err != nil || mediaType != "multipart/form-data" && mediaType != otherType {
		return nil, ErrNotMultipart
	}
	if boundary, ok := parameters["boundary"]; ok {
		return multipart.NewReader(r.Body, boundary), nil
	}
	return nil, ErrMissingBoundary
}

// ParseMultipartForm does what [Request.ParseForm] does, and reads a multipart/form-data body, once.
// Files beyond maxMemory bytes go to temporary files, which a server removes when the handler returns.
func (r *Request) ParseMultipartForm(maxMemory int64) (formErr error) {
	if r.MultipartForm == streamedForm {
		return errors.New("http: multipart handled by MultipartReader")
	}
	if r.Form == nil {
		formErr = r.ParseForm()
	}
	if r.MultipartForm != nil {
		return nil
	}
	parts, err := r.parts("")
	if err == nil {
		r.MultipartForm, err = parts.ReadForm(maxMemory)
	}
	if err != nil {
		return err
	}
	if r.PostForm == nil {
		r.PostForm = url.Values{}
	}
	addValues(r.PostForm, r.MultipartForm.Value)
	addValues(r.Form, r.MultipartForm.Value)
	return formErr
}

// FormValue returns the first value in Form for key, or "". It parses the forms if need be, and ignores errors.
func (r *Request) FormValue(key string) string {
	if r.Form == nil {
		r.ParseMultipartForm(defaultFormMemory)
	}
	return r.Form.Get(key)
}

// PostFormValue is like [Request.FormValue], but does not look at the query.
func (r *Request) PostFormValue(key string) string {
	if r.PostForm == nil {
		r.ParseMultipartForm(defaultFormMemory)
	}
	return r.PostForm.Get(key)
}

// FormFile opens the first uploaded file for key, or returns [ErrMissingFile]. It parses the forms if need be.
func (r *Request) FormFile(key string) (multipart.File, *multipart.FileHeader, error) {
	if r.MultipartForm == nil || r.MultipartForm == streamedForm {
		if err := r.ParseMultipartForm(defaultFormMemory); err != nil {
			return nil, nil, err
		}
	}
	files := r.MultipartForm.File[key]
	if len(files) == 0 {
		return nil, nil, ErrMissingFile
	}
	content, err := files[0].Open()
	return content, files[0], err
}
