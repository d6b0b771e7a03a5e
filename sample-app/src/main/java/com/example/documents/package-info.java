/** A document service for customers, suppliers and products. Start reading at {@link com.example.documents.DocumentApi}. */
@NullMarked
package com.example.documents;

import org.jspecify.annotations.NullMarked;
